version: 2
updates:
  - package-ecosystem: npm
    directory: /
    schedule:
      interval: weekly
    # A harmful release is usually found and withdrawn within days, so updates wait for a week.
    cooldown:
      default-days: 7
    groups:
      # All updates share one pull request, because someone must run `npm run bundle` before CI passes.
      packages:
        patterns: ["*"]
    ignore:
      # The types follow the oldest version of Node that the command line supports.
      - dependency-name: "@types/node"
        update-types: [version-update:semver-major]
  # The workflows pin each action to a commit. Dependabot updates the commit and the version in the comment after it.
  - package-ecosystem: github-actions
    directory: /
    schedule:
      interval: weekly
    cooldown:
      default-days: 7
