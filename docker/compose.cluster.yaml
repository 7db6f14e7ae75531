# A server, PostgreSQL and any number of workers:
#   POSTGRES_PASSWORD=... docker compose -f docker/compose.cluster.yaml up --scale worker=4
x-geoweb: &geoweb
  build:
    context: ..
    dockerfile: docker/Dockerfile
  volumes:
    - data:/data
  depends_on:
    postgres:
      condition: service_healthy
  restart: unless-stopped
  stop_grace_period: 30s

services:
  postgres:
    image: postgres:15
    environment:
      POSTGRES_USER: geoweb
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD:?choose a password of letters and digits}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host=127.0.0.1, --username=geoweb]
      interval: 5s
    restart: unless-stopped

  web:
    <<: *geoweb
    environment:
      GEOWEB_Database: &database Host=postgres;Database=geoweb;Username=geoweb;Password=${POSTGRES_PASSWORD}
      GEOWEB_Queue__Workers: "0"
      GEOWEB_Logging__Console__FormatterName: json
      # Safe only while nothing but the proxy can reach the port.
      ASPNETCORE_FORWARDEDHEADERS_ENABLED: "true"
    ports:
      - 127.0.0.1:8080:8080

  worker:
    <<: *geoweb
    command: [worker]
    environment:
      GEOWEB_Database: *database
      GEOWEB_Logging__Console__FormatterName: json
    healthcheck:
      disable: true

volumes:
  data:
  database:
