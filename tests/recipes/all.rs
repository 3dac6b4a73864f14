//! Tests the manual's recipes at sizes where their traps would show, and on degenerate input.

/// Defines these items as the manual has them.
macro_rules! recipes {
    ($($name:ident),+) => {$(include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));)+};
}

#[allow(dead_code, reason = "the main suite uses the rest")]
#[path = "../common/statistics.rs"]
mod statistics;

mod checks;
mod complex;
mod matrices;
mod nearest;
mod paths;
