//! A Monte Carlo job in shards, which draws the same samples however many ranks share it.
//!
//! Run it alone, or under `mpirun -n 4` or `srun -n 4`. Sorted, the output is the same each way.

use std::env;
use std::error::Error;

use rand_gauss::{Gaussian, Stream};

const SHARDS: u64 = 8;
const SHARD_LENGTH: u64 = 1_000_000;

fn rank_and_size() -> Result<(u64, usize), String> {
    // Slurm sets `SLURM_PROCID` and `SLURM_NTASKS` in a batch script too, where this process is the
    // only one. `SLURM_STEP_NUM_TASKS` comes from a step that `srun` started.
    let launchers = [
        ["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"],
        ["PMI_RANK", "PMI_SIZE"],
        ["SLURM_PROCID", "SLURM_STEP_NUM_TASKS"],
    ];
    for [rank_name, size_name] in launchers {
        if let (Ok(rank), Ok(size)) = (env::var(rank_name), env::var(size_name)) {
            return match (rank.parse(), size.parse()) {
                (Ok(rank), Ok(size)) if rank < size as u64 => Ok((rank, size)),
                _ => Err(format!(
                    "{rank_name} = {rank} must be a whole number below {size_name} = {size}"
                )),
            };
        }
    }
    Ok((0, 1))
}

fn main() -> Result<(), Box<dyn Error>> {
    let (rank, size) = rank_and_size()?;
    let shards = Vec::from_iter((rank..SHARDS).step_by(size));
    // A process can inherit a rank from a launcher that did not start it, as in a shell under
    // `srun --pty`. It cannot tell, so it says which part of the job it does.
    eprintln!("rank {rank} of {size} does {} of {SHARDS} shards: {shards:?}", shards.len());
    let (loss, mut stream) = (Gaussian::new(0.0_f64, 1.0), Stream::new(2026));
    for shard in shards {
        // One word makes one sample, so a shard's place in the stream is its place in the job.
        stream.seek(shard * SHARD_LENGTH);
        let (mut large, mut checksum) = (0_u64, 0_u64);
        loss.zip_with(&mut stream, 0..SHARD_LENGTH as usize, |_, loss| {
            large += u64::from(loss > 2.0);
            checksum = checksum.rotate_left(1) ^ loss.to_bits();
        });
        let share = large as f64 / SHARD_LENGTH as f64;
        println!(
            "shard {shard}: P(loss > 2) = {share:.5}, exact 0.02275, checksum {checksum:016x}"
        );
    }
    Ok(())
}
