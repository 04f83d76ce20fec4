//! Guards against truth tables, at widths on both sides of each limit in their code.

use fastrand::Rng;
use num_bigint::BigUint;

use super::{Alphabet, ClassId, Factored, Guards, Splitter, Symbol, Variables};
use crate::automata::Budget;

/// A formula is over so many variables. The first is the highest bit of a row in its truth table.
const USED: usize = 6;

/// Where the used variables stand, in letters of some width. The others make no difference.
#[derive(Clone, Copy)]
struct Layout(usize, [usize; USED]);

const LAYOUTS: [Layout; 4] = [
    Layout(6, [0, 1, 2, 3, 4, 5]),
    Layout(16, [0, 1, 7, 8, 14, 15]),
    Layout(17, [0, 1, 7, 8, 15, 16]),
    Layout(70, [0, 8, 62, 63, 64, 69]),
];

impl Layout {
    /// The least letter in this row of a truth table.
    fn letter(self, row: usize) -> Symbol {
        let is_one = |at| (0..USED).any(|used| self.1[used] == at && has_one(row, used));
        Symbol::new(&String::from_iter((0..self.0).map(|at| if is_one(at) { '1' } else { '0' })))
    }

    /// Σ as some random guards split it, and the truth table of each with its classes.
    fn split(self, seed: u64) -> (Alphabet, Vec<(u64, Vec<ClassId>)>) {
        let (rng, budget) = (&mut Rng::with_seed(seed), &Budget::default());
        let variables = Variables::new((0..self.0).map(|at| format!("a{at}").into())).unwrap();
        let store = &mut Guards::with_capacity(variables, 0);
        let (mut guards, mut tables) = (Vec::new(), Vec::new());
        for _ in 0..rng.usize(..6) {
            let (formula, table) = self.formula(store, 4, rng);
            guards.push(formula.guard(store, budget).unwrap());
            tables.push(table);
        }
        let (alphabet, classes) = Alphabet::of_guards(store, &guards, budget).unwrap();
        (alphabet, tables.into_iter().zip(classes).collect())
    }

    fn formula(self, store: &mut Guards, depth: u32, rng: &mut Rng) -> (Factored, u64) {
        let budget = &Budget::default();
        if depth == 0 {
            let (used, value) = (rng.usize(..USED), rng.u8(..4) == 0);
            let table = (0..64).filter(|&row| has_one(row, used) == value).map(|row| 1 << row);
            return (Factored::literal(store, self.1[used], value).unwrap(), table.sum());
        }
        let count = [0, 1, 2, 2, 2, 3, 3, 3, 4, 5][rng.usize(..10)];
        let (parts, tables): (Vec<_>, Vec<u64>) =
            (0..count).map(|_| self.formula(store, depth - 1 - rng.u32(..depth) / 2, rng)).unzip();
        let (formula, table) = match (depth % 2 == 1) == (rng.u8(..5) > 0) {
            true => (
                Factored::all(store, &parts, &mut vec![], budget),
                tables.iter().fold(!0, |a, b| a & b),
            ),
            false => (
                Factored::any(store, &parts, &mut vec![], budget),
                tables.iter().fold(0, |a, b| a | b),
            ),
        };
        if rng.u8(..6) > 0 {
            return (formula.unwrap(), table);
        }
        let guard = formula.unwrap().guard(store, budget).unwrap();
        (store.not(guard, budget).unwrap().into(), !table)
    }
}

fn has_one(row: usize, used: usize) -> bool {
    row >> (USED - 1 - used) & 1 == 1
}

/// The rows on which all `tables` agree, in the order of their first rows.
fn rows_by_class(tables: &[u64]) -> Vec<Vec<usize>> {
    let agree = |a: usize, b: usize| tables.iter().all(|table| table >> a & 1 == table >> b & 1);
    let class_of = |row| Vec::from_iter((0..64).filter(|&other| agree(row, other)));
    (0..64).map(class_of).enumerate().filter(|(row, all)| all[0] == *row).map(|it| it.1).collect()
}

fn assert_has_classes(alphabet: &Alphabet, layout: Layout, classes: &[Vec<usize>]) {
    assert_eq!(alphabet.len(), classes.len());
    for (class, rows) in alphabet.classes().zip(classes) {
        assert_eq!(*alphabet.least(class), layout.letter(rows[0]));
        assert_eq!(alphabet.sizes()[class.index()], BigUint::from(rows.len()) << (layout.0 - USED));
        assert!(rows.iter().all(|&row| alphabet.class_of(&layout.letter(row)) == Some(class)));
        if layout.0 == USED {
            assert!(alphabet.members(class).eq(rows.iter().map(|&row| layout.letter(row))));
        }
    }
}

#[test]
fn guards_split_the_letters_as_their_truth_tables_do_in_either_order_of_testing() {
    let mut most_classes = 0;
    for seed in 0..150 {
        let cubes = LAYOUTS.map(|layout| {
            let (alphabet, guards) = layout.split(seed);
            let classes = rows_by_class(&Vec::from_iter(guards.iter().map(|guard| guard.0)));
            assert_has_classes(&alphabet, layout, &classes);
            most_classes = most_classes.max(classes.len());
            let mut cubes = Vec::new();
            for (table, own) in guards {
                let holds = |class: &ClassId| table >> classes[class.index()][0] & 1 == 1;
                assert_eq!(own, Vec::from_iter(alphabet.classes().filter(holds)));
                for cube in alphabet.cubes(&own, &Budget::default()).unwrap() {
                    let used = |&(at, value)| (layout.1.binary_search(&at).unwrap(), value);
                    cubes.push(Vec::from_iter(cube.iter().map(used)));
                }
            }
            cubes
        });
        assert!(cubes.iter().all(|own| *own == cubes[0]), "{seed}");
    }
    assert!(most_classes >= 10, "{most_classes}");
}

#[test]
fn operands_of_different_widths_get_the_classes_of_all_their_guards() {
    for (seed, widths) in (0..200).zip([[6, 6], [6, 16], [16, 17], [6, 70]].into_iter().cycle()) {
        let layouts = widths.map(|width| Layout(width, LAYOUTS[0].1));
        let operands = [layouts[0].split(seed), layouts[1].split(seed + 1000)];
        let mut splitter = Splitter::default();
        operands.iter().for_each(|(alphabet, _)| splitter.add_alphabet(alphabet));
        let common = splitter.split(None, &Budget::default()).unwrap();
        let tables = operands.iter().flat_map(|(_, guards)| guards.iter().map(|guard| guard.0));
        let classes = rows_by_class(&Vec::from_iter(tables));
        assert_has_classes(&common, layouts[1], &classes);
        for ((own, _), layout) in operands.iter().zip(layouts) {
            let expected = classes.iter().map(|rows| own.class_of(&layout.letter(rows[0])));
            assert_eq!(own.classes_for(&common), Vec::from_iter(expected));
        }
    }
}

#[test]
fn a_listed_symbol_that_spells_a_letter_is_a_class_of_its_own() {
    for (seed, layout) in (0..64).zip(LAYOUTS.into_iter().cycle()) {
        let ((own, _), letter) = (layout.split(seed), layout.letter(seed as usize));
        let mut splitter = Splitter::default();
        splitter.add_alphabet(&own);
        splitter.add_symbol(&letter);
        let common = splitter.split(None, &Budget::default()).unwrap();
        assert!(common.members(common.class_of(&letter).unwrap()).eq([letter]));
        let [before, after] = [&own, &common].map(|it| it.sizes().iter().sum::<BigUint>());
        assert_eq!(before, after);
        for (class, expected) in common.classes().zip(own.classes_for(&common)) {
            assert!(common.members(class).take(3).all(|it| own.class_of(&it) == expected));
        }
    }
}
