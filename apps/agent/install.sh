#!/bin/sh
# Installs or updates the Tearbar agent on a Linux box with systemd:
#   curl -fsSL URL/agent/install.sh | sudo sh -s -- --server URL --token TOKEN
# Its options are those of `tearbar-agent install`.
set -eu
umask 022

fail() {
  echo "error: $*" >&2
  exit 1
}

download() { # URL FILE [CA]
  if command -v curl >/dev/null; then
    curl -fsSL --retry 3 ${3:+--cacert "$3"} -o "$2" "$1"
  else
    wget -q ${3:+--ca-certificate "$3"} -O "$2" "$1"
  fi || fail "Cannot download $1. Is this box on the network?"
}

# A service cannot use a Node that is in someone's home folder.
has_node() {
  command -v npm >/dev/null && node -e '
    const [major, minor] = process.versions.node.split(".").map(Number);
    process.exit(major * 100 + minor < 2019 || /^.(home|root|snap)\b/.test(process.execPath) ? 1 : 0)
  ' 2>/dev/null
}

# Node 22 is the last that is built for 32-bit ARM.
get_node() {
  case "$(uname -m)/$(getconf LONG_BIT)" in
    x86_64/64) processor=x64 ;;
    aarch64/64) processor=arm64 ;;
    aarch64/32 | armv[78]l/32) processor=armv7l ;;
    *) fail "Install Node 20.19 or later, with npm, and run this again." ;;
  esac
  echo "Downloading Node..."
  release="${TEARBAR_NODE_MIRROR:-https://nodejs.org/dist}/latest-v22.x"
  download "$release/SHASUMS256.txt" "$work/sums"
  sum=$(grep -- "-linux-$processor.tar.gz\$" "$work/sums") || fail "$release has no Node for this box."
  download "$release/${sum##* }" "$work/${sum##* }"
  (cd "$work" && echo "$sum" | sha256sum -c >/dev/null) || fail "The download is damaged. Try again."
  mkdir "$work/node"
  tar -xzf "$work/${sum##* }" -C "$work/node" --strip-components=1 --no-same-owner
  (PATH=$work/node/bin:$PATH && has_node) ||
    fail "Node does not run on this box. On Debian, try: sudo apt-get install libatomic1"
  sync -f "$work/node"
  [ ! -e "$home/node" ] || mv "$home/node" "$work/old-node"
  mv "$work/node" "$home/node"
  hash -r
}

# The journal's library, lmdb, is built against glibc 2.34. A system without glibc names no version.
check_glibc() {
  glibc=$(getconf GNU_LIBC_VERSION 2>/dev/null) || return 0
  case "$glibc" in
    'glibc 2.'[0-9] | 'glibc 2.'[12][0-9] | 'glibc 2.3'[0-3])
      fail "This box has $glibc, and the agent needs 2.34 or later, as in Debian 12, Raspberry Pi OS 12" \
        "or Ubuntu 22.04. Nothing was changed."
      ;;
  esac
}

get_agent() {
  echo "Downloading the agent..."
  mkdir "$work/app"
  download "${server%/}/agent/tearbar-agent.sha256" "$work/app/package.sha256" "$ca"
  download "${server%/}/agent/tearbar-agent.tgz" "$work/agent.tgz" "$ca"
  sum=$(sha256sum <"$work/agent.tgz" | cut -d ' ' -f 1)
  [ "$sum" = "$(cat "$work/app/package.sha256")" ] || fail "The download is damaged. Try again."

  echo "Installing..."
  tar -xzf "$work/agent.tgz" -C "$work/app" --strip-components=1 --no-same-owner
  npm install --prefix "$work/app" --ignore-scripts --no-audit --no-fund --no-update-notifier \
    --loglevel=error </dev/null >/dev/null ||
    fail "npm could not install the agent. It needs to reach the npm registry."
  node "$work/app/bin/tearbar-agent.js" check </dev/null >"$work/check" 2>&1 ||
    fail "The agent does not run on this box, so nothing was changed. $(grep -i -m 1 '^[a-z]*error' "$work/check")"
}

# A function, so that nothing runs if the download of this script breaks off.
main() {
  server='' ca='' root='' previous=''
  for word in "$@"; do
    case "$previous" in
      --server) server=$word ;;
      --ca) ca=$word ;;
      --root) root=${word%/} ;;
    esac
    previous=$word
  done
  [ -n "$server" ] || fail "Give the server's address: --server URL"
  if [ -z "$root" ]; then
    [ "$(id -u)" = 0 ] || fail "Run this with sudo."
    [ -d /run/systemd/system ] || fail "This needs Linux with systemd."
  fi
  check_glibc

  home=$root/opt/tearbar-agent
  mkdir -p "$home"
  # What an install left when the power failed.
  rm -rf "$home"/new.*
  work=$(mktemp -d "$home/new.XXXXXX")
  trap 'rm -rf "$work"' EXIT
  PATH=$home/node/bin:$PATH
  has_node || get_node
  get_agent

  # Each install has a folder of its own, beside the one that runs. Nothing uses it before
  # `install` has switched to it, and by then all of it is on the disk.
  version=$home/versions/$(printf %.12s "$sum")-${work##*.}
  mkdir -p "$home/versions"
  mv "$work/app" "$version"
  sync -f "$version"
  node "$version/bin/tearbar-agent.js" install "$@" </dev/null && return
  [ "$(readlink "$home/current")" = "versions/${version##*/}" ] || rm -rf "$version"
  exit 1
}

main "$@"
