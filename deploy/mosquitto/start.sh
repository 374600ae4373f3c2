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

if [ ! -s dynamic-security.json ]; then
  mosquitto_ctrl dynsec init dynamic-security.json tearbar "${MQTT_PASSWORD:?}" >/dev/null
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
