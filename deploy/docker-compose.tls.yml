# Adds TLS, with tls/cert.pem and tls/key.pem, and publishes it on every address:
#   docker compose -f docker-compose.yml -f deploy/docker-compose.tls.yml up -d

services:
  api:
    environment:
      TEARBAR_TLS_CERT: /etc/tearbar/tls/cert.pem
      TEARBAR_TLS_KEY: /etc/tearbar/tls/key.pem
      TEARBAR_PUBLIC_MQTT_URL: ${TEARBAR_PUBLIC_MQTT_URL:?set it to mqtts://HOST:8883 or wss://HOST/mqtt}
    volumes: ['./tls:/etc/tearbar/tls:ro']
    ports: ['443:8080']

  mosquitto:
    environment:
      MQTT_TLS_CERT: /etc/tearbar/tls/cert.pem
      MQTT_TLS_KEY: /etc/tearbar/tls/key.pem
      MQTT_TLS_PORT: '8883'
    volumes: ['./tls:/etc/tearbar/tls:ro']
    ports: ['8883:8883']
