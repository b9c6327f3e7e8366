# Builds each system's installers, installs them and runs the smoke test. A tag also gets a draft release.
name: Release

on:
  push:
    tags: ['v*']
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  installers:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, macos-latest, windows-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 40
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - name: Check that the tag names this version
        if: github.ref_type == 'tag'
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      # As in scripts/set-up.cjs. SQLite is prebuilt, and its script would look for a compiler all the same.
      - run: npm ci --ignore-scripts && npm rebuild node
      - run: npm run build

      - name: Package, and sign if there are certificates
        env:
          CSC_LINK: ${{ runner.os == 'macOS' && secrets.MAC_CSC_LINK || '' }}
          CSC_KEY_PASSWORD: ${{ runner.os == 'macOS' && secrets.MAC_CSC_KEY_PASSWORD || '' }}
          APPLE_ID: ${{ runner.os == 'macOS' && secrets.APPLE_ID || '' }}
          APPLE_APP_SPECIFIC_PASSWORD: ${{ runner.os == 'macOS' && secrets.APPLE_APP_SPECIFIC_PASSWORD || '' }}
          APPLE_TEAM_ID: ${{ runner.os == 'macOS' && secrets.APPLE_TEAM_ID || '' }}
          WIN_CSC_LINK: ${{ runner.os == 'Windows' && secrets.WIN_CSC_LINK || '' }}
          WIN_CSC_KEY_PASSWORD: ${{ runner.os == 'Windows' && secrets.WIN_CSC_KEY_PASSWORD || '' }}
        run: |
          # A secret that is not set arrives as an empty string, which is not the same as no certificate.
          [[ -n $CSC_LINK ]] || unset CSC_LINK
          [[ -n $WIN_CSC_LINK ]] || unset WIN_CSC_LINK
          npm run package

      - name: Smoke-test the .deb and the AppImage
        if: runner.os == 'Linux'
        run: |
          sudo apt-get update -q
          sudo apt-get install -y -q xvfb libfuse2t64 ./release/*.deb
          RIPARIAN_EXECUTABLE=/usr/bin/riparian-desktop xvfb-run -a node --test test/packaged/smoke.ts
          RIPARIAN_EXECUTABLE=$(realpath release/*.AppImage) xvfb-run -a node --test test/packaged/smoke.ts

      - name: Smoke-test the disk image
        if: runner.os == 'macOS'
        run: |
          hdiutil attach release/*.dmg -nobrowse -mountpoint "$RUNNER_TEMP/image"
          ditto "$RUNNER_TEMP/image/Riparian.app" /Applications/Riparian.app
          RIPARIAN_EXECUTABLE=/Applications/Riparian.app/Contents/MacOS/Riparian node --test test/packaged/smoke.ts

      - name: Smoke-test the Windows installer
        if: runner.os == 'Windows'
        shell: pwsh
        run: |
          $folder = "$env:RUNNER_TEMP\Riparian"
          Start-Process (Get-Item release\*.exe).FullName -ArgumentList '/S', "/D=$folder" -Wait
          $env:RIPARIAN_EXECUTABLE = "$folder\Riparian.exe"
          node --test test/packaged/smoke.ts

      - uses: actions/upload-artifact@v4
        with:
          name: ${{ runner.os }}
          path: |
            release/*.deb
            release/*.AppImage
            release/*.dmg
            release/*.exe
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: installers
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v5
        with:
          merge-multiple: true
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: |
          sha256sum -- *.* > SHA256SUMS
          gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes ./*
