//! The second argument of `load`: how to read what a file leaves open.

use crate::diagnostic::Problem;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Options {
    /// JFLAP, and the inputs of a Mealy machine: `0,1` is 0 or 1.
    pub(super) commas: bool,
    /// A label is one symbol.
    pub(super) tokens: bool,
    /// DOT: `a|b`, `0-9` and `Epsilon` mean what they look like.
    pub(super) shorthand: bool,
    /// A Mealy or Moore machine stands for its traces.
    pub(super) traces: bool,
    /// The name of the initial state, whatever the file says.
    pub(super) start: Option<String>,
    /// AT&T: the state 0 is initial, and the label 0 is a symbol.
    pub(super) foma: bool,
    /// AT&T: the first state is initial, and the label 0 is ε.
    pub(super) openfst: bool,
    /// AT&T: the fourth field of a move is a weight.
    pub(super) acceptor: bool,
}

impl Options {
    /// From a list with commas or blanks between its items.
    pub(crate) fn parse(list: &str) -> Result<Self, Problem> {
        const SEPARATORS: [char; 2] = [',', ' '];
        let (mut options, mut rest) = (Self::default(), list.trim_start_matches(SEPARATORS));
        let word = |text| str::split_once(text, SEPARATORS).unwrap_or((text, ""));
        while !rest.is_empty() {
            let start =
                rest.strip_prefix("start").and_then(|rest| rest.trim_start().strip_prefix('='));
            let name;
            if let Some(value) = start.map(str::trim_start) {
                let quoted = value.strip_prefix('\'').and_then(|inner| inner.split_once('\''));
                (name, rest) = quoted.unwrap_or_else(|| word(value));
                if name.is_empty() || options.start.replace(name.to_owned()).is_some() {
                    return Err(Problem::new("the option `start` takes one name")
                        .help("write \"start=q0\", or \"start='my state'\""));
                }
            } else {
                (name, rest) = word(rest);
                *options.switch(name)? = true;
            }
            rest = rest.trim_start_matches(SEPARATORS);
        }
        if options.foma && options.openfst {
            return Err(Problem::new("the options `foma` and `openfst` contradict each other")
                .help("give one of them"));
        }
        Ok(options)
    }

    fn switch(&mut self, name: &str) -> Result<&mut bool, Problem> {
        Ok(match name {
            "commas" => &mut self.commas,
            "tokens" => &mut self.tokens,
            "shorthand" => &mut self.shorthand,
            "traces" => &mut self.traces,
            "foma" => &mut self.foma,
            "openfst" => &mut self.openfst,
            "acceptor" => &mut self.acceptor,
            _ => {
                return Err(Problem::new(format!("there is no load option `{name}`")).help(
                    "the options are start=NAME, traces, commas, tokens, shorthand, foma, openfst and acceptor",
                ));
            }
        })
    }
}
