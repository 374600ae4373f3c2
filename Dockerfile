# Mosquitto, as Debian builds it: the version that the tests run.
FROM debian:bookworm-slim AS broker
RUN apt-get update \
  && apt-get install -y --no-install-recommends mosquitto \
  && rm -rf /var/lib/apt/lists/* \
  && chown mosquitto /var/lib/mosquitto
COPY deploy/mosquitto /etc/tearbar/mosquitto
USER mosquitto
WORKDIR /var/lib/mosquitto
VOLUME /var/lib/mosquitto
ENTRYPOINT ["sh", "/etc/tearbar/mosquitto/start.sh"]

FROM node:24-bookworm-slim AS build
WORKDIR /app
COPY . .
RUN npm ci --no-audit --no-fund && npm prune --omit=dev --ignore-scripts

# Every role of the server.
FROM node:24-bookworm-slim AS server
COPY --from=build /app/node_modules /app/node_modules
COPY --from=build /app/package.json /app/package.json
COPY --from=build /app/prisma/migrations /app/prisma/migrations
COPY --from=build /app/bin /app/bin
COPY --from=build /app/dist /app/dist
ENV NODE_ENV=production
USER node
WORKDIR /home/node
# Without DATABASE_URL the database is here. The folder is made first, so that its volume is node's.
RUN mkdir tearbar-data
VOLUME /home/node/tearbar-data
ENTRYPOINT ["node", "/app/bin/tearbar.js"]
CMD ["serve", "--host", "0.0.0.0"]
