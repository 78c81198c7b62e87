packages:
  - packages/*
  - packages/adapter-keyv/test/keyv-6
  - bench

# Packages name each other by plain version, so that `npm pack` gives an installable tarball.
linkWorkspacePackages: true

# Both ship prebuilt binaries.
allowBuilds:
  lmdb: false
  msgpackr-extract: false
