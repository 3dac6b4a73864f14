//! Tests the manual's recipes at sizes where their traps would show, and on degenerate input.

/// Defines these items as the manual has them.
macro_rules! recipes {
    ($($name:ident),+) => {$(include!(concat!(env!("OUT_DIR"), "/", stringify!($name), ".rs"));)+};
}

/// Runs an expression, and fails unless the page has the same one.
macro_rules! quoted {
    ($page:expr, $code:expr) => {
        // A block would drop the expression's temporaries too early.
        (crate::checks::assert_on_page($page, stringify!($code)), $code).1
    };
}

#[allow(dead_code, reason = "the main suite uses the rest")]
#[path = "../common/statistics.rs"]
mod statistics;

#[path = "../common/panics.rs"]
mod panics;

mod checks;
mod complex;
mod everyday;
mod generated;
mod matrices;
mod nearest;
mod paths;
mod textbook;
mod wrappers;
