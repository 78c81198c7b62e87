// How pnpm sees the root package, so that `--prod` installs just what `npm start` needs.

const FOR_THE_BUILD = ['@types/node', 'hls.js', 'lru-cache', 'rolldown', 'typescript'];

function readPackage(manifest) {
  if (manifest.name !== 'beamstore') return manifest;
  const { dependencies, devDependencies, peerDependencies } = manifest;
  const others = { ...peerDependencies, ...devDependencies };
  const forTheBuild = Object.fromEntries(FOR_THE_BUILD.map((name) => [name, others[name]]));
  for (const name of FOR_THE_BUILD) delete others[name];
  return {
    ...manifest,
    dependencies: { ...dependencies, ...forTheBuild },
    devDependencies: others,
    peerDependencies: {},
  };
}

module.exports = { hooks: { readPackage } };
