# Copy plumbline.env to .env beside this file, and fill it in. Then: docker compose up --detach --build
x-plumbline: &plumbline
  build:
    context: ..
    dockerfile: deploy/Dockerfile
  init: true
  restart: unless-stopped
  env_file: .env
  environment:
    DATABASE_URL: postgres://plumbline:${POSTGRES_PASSWORD:?set it in .env}@postgres/plumbline
    REDIS_URL: redis://redis:6379/0
  volumes:
    - home:/var/lib/plumbline
  depends_on:
    upgrade:
      condition: service_completed_successfully
    redis:
      condition: service_started

services:
  upgrade:
    <<: *plumbline
    command: stability upgrade
    restart: "no"
    depends_on:
      postgres:
        condition: service_healthy

  web:
    <<: *plumbline
    command: stability web --host 0.0.0.0 --processes 2
    mem_limit: 4g
    healthcheck:
      test: [CMD, python, -c, "import urllib.request as u; u.urlopen('http://127.0.0.1:8000/ready/')"]

  worker:
    <<: *plumbline
    command: stability worker
    mem_limit: 4g
    deploy:
      replicas: 2

  mail:
    <<: *plumbline
    command: stability worker --queue mail

  scheduler:
    <<: *plumbline
    command: stability scheduler

  postgres:
    image: postgres:15
    restart: unless-stopped
    environment:
      POSTGRES_USER: plumbline
      POSTGRES_PASSWORD: ${POSTGRES_PASSWORD}
    volumes:
      - database:/var/lib/postgresql/data
    healthcheck:
      test: [CMD, pg_isready, --host, 127.0.0.1, --username, plumbline]
      interval: 5s

  # It keeps nothing: whatever it loses, the scheduler sends again.
  redis:
    image: redis:7
    restart: unless-stopped
    command: [redis-server, --save, ""]

  proxy:
    image: caddy:2
    restart: unless-stopped
    working_dir: /etc/caddy
    command: [sh, -c, "sh plumbline/proxy-config > Caddyfile && exec caddy run --config Caddyfile"]
    environment:
      STABILITY_URL: ${STABILITY_URL:?set it in .env}
      WEB: web:8000
    ports: ["80:80", "443:443"]
    volumes:
      - ./Caddyfile:/etc/caddy/plumbline/Caddyfile:ro
      - ./proxy-config:/etc/caddy/plumbline/proxy-config:ro
      - certificates:/data

volumes:
  home:
  database:
  certificates:
