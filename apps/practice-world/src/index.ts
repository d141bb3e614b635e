export { type PracticeWorld, type PracticeWorldOptions, startPracticeWorld } from './server.ts';
