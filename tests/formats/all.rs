//! The tests of the serde forms, as one program so that each format is built once.

#[path = "../common/allocator.rs"]
mod allocator;

mod checkpoints;
mod config;
mod releases;
mod samples;
mod stored;
mod table;
