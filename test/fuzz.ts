/** Parameters for every property test: seeded and short, unless `npm run fuzz` asks for a long run from a new seed. */
export const fuzz = {
  seed: Number(process.env.FUZZ_SEED ?? 1),
  numRuns: Number(process.env.FUZZ_RUNS ?? 100),
};
