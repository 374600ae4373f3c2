#!/bin/sh
# Runs Mosquitto for Tearbar, with its files in the current folder.
#
#   MQTT_PASSWORD      of the user "tearbar", as which the server makes its agents' logins
#   MQTT_HOST          the address to listen on (127.0.0.1)
#   MQTT_PORT          the port without TLS (1883)
#   MQTT_TLS_CERT, MQTT_TLS_KEY, MQTT_TLS_PORT
#                      a certificate chain and its key, for a second port with TLS (8883)
set -eu
umask 077
PATH="$PATH:/usr/sbin"
host="${MQTT_HOST:-127.0.0.1}"

logins=dynamic-security.json

# How many of the file's bytes are among these characters.
count() { LC_ALL=C tr -cd "$1" <"$logins" | wc -c; }

# A power cut or a full disk leaves the file empty, cut short, or with a stretch of zeros. Mosquitto
# would start on it, and refuse every login.
is_whole() {
  [ -s "$logins" ] &&
    [ "$(tail -n 1 "$logins" | tr -d '\r\000')" = '}' ] &&
    [ "$(count '{[')" -eq "$(count '}]')" ] &&
    [ "$(count '\000-\010\016-\037')" -eq 0 ] &&
    grep -q '"username":[[:space:]]*"tearbar"' "$logins"
}

if ! is_whole; then
  rm -f "$logins.first"
  mosquitto_ctrl dynsec init "$logins.first" tearbar "${MQTT_PASSWORD:?}" >/dev/null
  if [ -e "$logins" ]; then
    echo "$logins is damaged, and is made anew. The agents get their logins back by themselves." >&2
    mv "$logins" "$logins.damaged"
  fi
  mv "$logins.first" "$logins"
fi

{
  cat "$(dirname "$0")/mosquitto.conf"
  # Started as root, it would become a user who cannot read these files.
  [ "$(id -u)" != 0 ] || echo "user root"
  echo "listener ${MQTT_PORT:-1883} $host"
  if [ -n "${MQTT_TLS_CERT:-}" ]; then
    echo "listener ${MQTT_TLS_PORT:-8883} $host"
    echo "certfile $MQTT_TLS_CERT"
    echo "keyfile ${MQTT_TLS_KEY:?}"
  fi
} >running.conf

# One descriptor for each agent.
ulimit -n 65536 2>/dev/null || ulimit -n "$(ulimit -H -n)"
exec mosquitto -c running.conf
