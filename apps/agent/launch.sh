#!/bin/sh
# Starts the agent, in the version that it should run:  launch.sh NODE DATA [OPTIONS]
#
# No update replaces this script, so it can take back one that does not even start.
# An update is a folder in $updates, and its state is the name of the one link to that folder:
#
#   next -> try-1 -> try-2 -> try-3 -> crashed     This script renames it at each start,
#           try-N -> silent                        and when the time is up.
#           try-N -> current                       The new agent does, once it has reached the server.
#
# A rename is atomic, so after a power cut the link has one of these names.
set -u

node=$1 data=$2
shift 2
installed=$(cd -P "$(dirname "$0")/.." && pwd)
updates=$data/updates/${installed##*/}
STOP_SECONDS=20

rename() {
  [ -L "$updates/$1" ] && mv -T "$updates/$1" "$updates/$2" || return 1
  sync "$updates" || true
}

# Waits for that many seconds, and fails as soon as the agent has ended.
outlasts() {
  left=$1
  while [ "$left" -gt 0 ]; do
    sleep 1
    kill -0 $$ 2>/dev/null || return 1
    left=$((left - 1))
  done
}

watch() {
  outlasts "${TEARBAR_TRIAL_SECONDS:-180}" && rename "$1" silent || return
  echo "The update has not reached the server in time. Going back." >&2
  kill $$
  outlasts $STOP_SECONDS && kill -KILL $$
}

if rename try-3 crashed; then echo "The update has not lasted in 3 starts. Going back." >&2; fi
if rename try-2 try-3; then trial=try-3
elif rename try-1 try-2; then trial=try-2
elif rename next try-1; then trial=try-1
else trial=''
fi

if [ -n "$trial" ]; then
  echo "Trying the update (start ${trial#try-} of 3)." >&2
  version=$updates/$trial
  # In a subshell of its own, so that it is not left as a child of the agent.
  (watch $trial &)
elif [ -s "$updates/current/bin/tearbar-agent.js" ]; then
  version=$updates/current
else
  version=$installed
fi
# The link is renamed while the agent runs.
version=$(readlink -f "$version")

export TEARBAR_SUPERVISED=1 TEARBAR_INSTALLED="$installed" TEARBAR_UPDATES="$updates" TEARBAR_TRIAL="$trial"
exec "$node" "$version/bin/tearbar-agent.js" --data "$data" "$@"
