#!/bin/sh
# Writes .env in the current folder, with new passwords for docker-compose.yml.
set -eu
umask 077

if [ -e .env ]; then
  echo ".env exists, and the volumes may hold its passwords. It is left as it is." >&2
  exit 1
fi
for name in TEARBAR_ADMIN_KEY POSTGRES_PASSWORD REDIS_PASSWORD MQTT_PASSWORD; do
  echo "$name=$(od -An -N24 -tx1 /dev/urandom | tr -d ' \n')"
done >.env
echo "Wrote .env. Its TEARBAR_ADMIN_KEY is the first key."
