//! A Monte Carlo job in shards, which draws the same samples however many ranks share it.
//!
//! Run it alone, or under `mpirun -n 4` or `srun -n 4`. Sorted, the output is the same each way.

use std::env;
use std::error::Error;

use rand_gauss::{Gaussian, Stream};

const SHARDS: u64 = 8;
const SHARD_LENGTH: u64 = 1_000_000;

fn rank_and_size() -> Result<(u64, usize), String> {
    let launchers =
        [["OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"], ["SLURM_PROCID", "SLURM_NTASKS"]];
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
    let (mut stream, mut losses) = (Stream::new(2026), vec![0.0_f64; SHARD_LENGTH as usize]);
    for shard in (rank..SHARDS).step_by(size) {
        // One word makes one sample, so a shard's place in the stream is its place in the job.
        stream.seek(shard * SHARD_LENGTH);
        Gaussian::new(0.0, 1.0).fill(&mut stream, &mut losses);

        let share = losses.iter().filter(|&&loss| loss > 2.0).count() as f64 / SHARD_LENGTH as f64;
        let checksum = losses.iter().fold(0_u64, |sum, loss| sum.rotate_left(1) ^ loss.to_bits());
        println!(
            "shard {shard}: P(loss > 2) = {share:.5}, exact 0.02275, checksum {checksum:016x}"
        );
    }
    Ok(())
}
