version: 2
updates:
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: weekly
    groups:
      # One pull request, because each update needs `npm run bundle` before CI passes.
      packages:
        patterns: ["*"]
    ignore:
      # The types follow the oldest Node that the command line supports.
      - dependency-name: "@types/node"
        update-types: [version-update:semver-major]
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
