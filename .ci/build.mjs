// Builds dist/. Each part is rebuilt only if one of its sources is newer than it.
import fs from 'node:fs';
import path from 'node:path';
import { buildCodeCache, CODE_CACHE } from './build-code-cache.mjs';
import { buildKernel } from './build-kernel.mjs';
import { buildLicences } from './build-licences.mjs';
import { buildTypes, PUBLISHED } from './build-types.mjs';

/** The bundles for Node, by their names in dist/. They are CommonJS so that one can load another synchronously. */
const BUNDLES = {
  scarp: 'src-main/cli/main.ts',
  'session-start': 'src-main/cli/session-start.ts',
  'session-worker': 'src-main/cli/session-worker.ts',
  'kernel-helper': 'src-main/platform/kernel-helper.ts',
  'trial-broker': 'src-main/platform/trial-broker.ts',
  'trial-worker': 'src-main/platform/trial-worker.ts',
  pictures: 'src-main/pictures/index.ts',
  application: 'src-main/cli/application.ts',
  'workbench-worker': 'src-main/workbench/worker/main.ts',
  'legacy-worker': 'src-main/workbench/legacy/worker.ts',
  sweep: 'src-main/cli/sweep.ts',
  'case-worker': 'src-main/studies/case-worker.ts',
  library: 'src-main/library/index.ts',
  electron: 'src-main/electron/main.ts',
  preload: 'src-main/electron/preload.ts',
};

/** Packages that have native code, find their own files, or are loaded only on demand. */
const EXTERNAL = ['@napi-rs/canvas', 'electron', 'node-worker-threads-pool', 'bufferutil', 'utf-8-validate'];

/** @param {string} target @returns {number} */
function newest(target) {
  const stats = fs.statSync(target, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats?.mtimeMs ?? 0;
  return Math.max(stats.mtimeMs, ...fs.readdirSync(target).map((name) => newest(path.join(target, name))));
}

/** @param {string} root */
async function buildBundles(root) {
  const esbuild = await import('esbuild');
  // V8 matches a cache to its source by length alone, so an old one must not outlive its bundle.
  fs.rmSync(path.join(root, CODE_CACHE), { force: true });
  const { metafile } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: BUNDLES,
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    // Bundling turns constants into variables. This puts their values back in place, which the material laws need.
    minifySyntax: true,
    platform: 'node',
    target: 'node20',
    external: EXTERNAL,
    metafile: true,
    logLevel: 'warning',
  });
  fs.chmodSync(path.join(root, 'dist/scarp.cjs'), 0o755);
  buildLicences(root, Object.keys(metafile.inputs));
  buildCodeCache(root);
}

/** @param {string} root */
async function buildRenderer(root) {
  const vite = await import('vite');
  await vite.build({ configFile: path.join(root, 'vite.config.js') });
}

const PARTS = [
  {
    name: 'kernel',
    sources: ['src-engine/kernel', 'src-engine/materials/laws/hardening-soil-limits.ts'],
    build: buildKernel,
  },
  { name: 'bundles', sources: ['src-engine', 'src-main', 'package.json', 'package-lock.json'], build: buildBundles },
  { name: 'types', sources: PUBLISHED, build: buildTypes },
  {
    name: 'renderer',
    sources: [
      'src-engine',
      'src-renderer',
      'src-main/contract.ts',
      'src-main/contract',
      'resources/icons',
      'vite.config.js',
      'package-lock.json',
    ],
    build: buildRenderer,
  },
];

/** @typedef {{ rebuild?: boolean, renderer?: boolean }} BuildOptions */

/** @param {string} root @param {BuildOptions} options */
export async function build(root, { rebuild = false, renderer = true }) {
  fs.mkdirSync(path.join(root, 'dist'), { recursive: true });
  for (const part of PARTS) {
    if (part.name === 'renderer' && !renderer) continue;
    const stamp = path.join(root, 'dist', `.${part.name}-built`);
    const changed = Math.max(...[...part.sources, '.ci'].map((source) => newest(path.join(root, source))));
    if (!rebuild && changed < newest(stamp)) continue;
    process.stderr.write(`Building the ${part.name}\n`);
    await part.build(root);
    fs.writeFileSync(stamp, '');
  }
}
