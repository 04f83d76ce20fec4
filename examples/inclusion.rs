//! Decides an inclusion from Rust. Run it with `cargo run --example inclusion`.

use std::time::Duration;

use aut::automata::{Automaton, Budget, Limit};

fn main() -> Result<(), Limit> {
    let budget = Budget::default().with_timeout(Duration::from_secs(10));
    let idle = || Automaton::builder().start("idle").accept("idle").step("idle", "req", "busy");
    let specification = idle().step("busy", "ack", "idle").build(&budget)?;
    let client = idle().step("busy", "ack", "idle").step("busy", "req", "busy").build(&budget)?;

    match client.least_word_not_in(&specification, &budget)? {
        Some(word) => println!("the client can do {word}, which is not allowed"),
        None => println!("the client meets the specification"),
    }
    Ok(())
}
