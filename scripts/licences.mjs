import { readdirSync, readFileSync, writeFileSync } from 'node:fs';

/** Writes the licences of the packages that esbuild has bundled into `licences.txt`, beside the bundle. */
export function writeLicences(metafile, outdir) {
  const folders = Object.keys(metafile.inputs).flatMap(path => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const licences = [...new Set(folders)].sort().map(folder => {
    const { name, license } = JSON.parse(readFileSync(`${folder}/package.json`, 'utf8'));
    const file = readdirSync(folder).find(entry => /^licen[cs]e/i.test(entry));
    return `${name} (${license})\n\n${file ? readFileSync(`${folder}/${file}`, 'utf8') : ''}`;
  });
  writeFileSync(`${outdir}/licences.txt`, licences.join('\n\n'));
}
