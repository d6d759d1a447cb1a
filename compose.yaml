# docker compose up -d, with DISCORD_TOKEN=... in .env. The health check is the Dockerfile's.
services:
  tumult:
    build: .
    env_file: .env
    restart: unless-stopped
    init: true
    stop_grace_period: 30s
    volumes:
      # The database, and the daily backups in /data/backups.
      - data:/data
    logging:
      options:
        max-size: 10m
        max-file: "3"

volumes:
  data:
