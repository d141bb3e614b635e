declare module '*.css';

/** The pages under docs/, cut into sections when this package is built. */
declare module '@mudlark/editors/manual' {
  const sections: readonly import('./help.tsx').Section[];
  export default sections;
}
