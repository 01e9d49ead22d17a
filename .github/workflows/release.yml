name: Release

on:
  push:
    tags: ["v[0-9]+.[0-9]+.[0-9]+"]

permissions:
  contents: read

# Releases run one at a time, because two of them could move the major tag in the wrong order.
concurrency: release

jobs:
  ci:
    name: Run CI
    uses: ./.github/workflows/ci.yml

  release:
    name: Publish the release
    needs: ci
    runs-on: ubuntu-latest
    permissions:
      contents: write # The job creates the release and pushes the major tag.
    steps:
      - uses: actions/checkout@3d3c42e5aac5ba805825da76410c181273ba90b1 # v7.0.1
        with:
          # The last step needs all tags to find the newest release.
          fetch-depth: 0
          persist-credentials: false
      - name: Check that the tag matches the version in package.json
        run: test "$GITHUB_REF_NAME" = "v$(jq -r .version package.json)"
      - name: Create the release, unless it exists already
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release view "$GITHUB_REF_NAME" || gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes
      # Git then asks gh for the token, which gh reads from GH_TOKEN. So the token is never written to a file.
      - name: Let git push with the job's token
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh auth setup-git
      - name: Move the major tag, unless a newer release has the same major version
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          major="${GITHUB_REF_NAME%%.*}"
          newest="$(git tag --list "$major.*" --sort=-version:refname | grep -Ex 'v[0-9]+\.[0-9]+\.[0-9]+' | sed -n 1p)"
          if [ "$newest" = "$GITHUB_REF_NAME" ]; then
            git tag --force "$major" "$GITHUB_SHA"
            if ! git push --force origin "refs/tags/$major"; then
              echo "::error title=$major was not moved::$GITHUB_REF_NAME is published, but users of $major do not get it yet." \
                "GitHub can refuse this job's token when workflow files have changed since the last release." \
                "Move the tag from your own clone, with SSH or a token that has the workflow scope:" \
                "git fetch origin tag $GITHUB_REF_NAME && git push --force origin '$GITHUB_REF_NAME^{commit}:refs/tags/$major'"
              exit 1
            fi
          fi
