packages:
  - packages/*
  - packages/adapter-keyv/test/keyv-6
  - packages/adapter-keyv/test/sqlite3
  - bench

# Packages name each other by plain version, so that `npm pack` gives an installable tarball.
linkWorkspacePackages: true

overrides:
  # Later ones need Node 22, through cookie 2. The manifests hold users' installs to the same.
  light-my-request: ">=6.2.0 <6.8.0"
  # The tests run @keyv/sqlite. Its sqlite3 needs an install script, so it gets a stand-in.
  "@keyv/sqlite>sqlite3": workspace:sqlite3-over-libsql@*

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
