packages:
  - packages/*
  - packages/adapter-keyv/test/keyv-6
  - bench

# Packages name each other by plain version, so that `npm pack` gives an installable tarball.
linkWorkspacePackages: true

# Later ones need Node 22, through cookie 2. The manifests hold users' installs to the same.
overrides:
  light-my-request: ">=6.2.0 <6.8.0"

# These ship prebuilt binaries, or download what the tests do not use.
allowBuilds:
  "@prisma/engines": false
  lmdb: false
  msgpackr-extract: false
  node-av: false
  prisma: false

# It offers instructions for coding agents, which pnpm would ask about at every install.
permissions:
  "@trpc/server":
    skills: false
