FROM python:3.12-slim AS build
WORKDIR /source
COPY . .
RUN python -m venv /opt/tumult \
    && /opt/tumult/bin/pip install --no-cache-dir --constraint constraints.txt '.[postgres]'

FROM python:3.12-slim
# A font for Chinese, Japanese and Korean names on maps.
# hadolint ignore=DL3008
RUN apt-get update \
    && apt-get install --yes --no-install-recommends fonts-wqy-microhei \
    && rm -rf /var/lib/apt/lists/*
COPY --from=build /opt/tumult /opt/tumult
RUN useradd --uid 10001 --create-home --no-log-init tumult \
    && install --directory --owner tumult /data
ENV PATH=/opt/tumult/bin:$PATH \
    PYTHONUNBUFFERED=1 \
    DATABASE_URL=sqlite+aiosqlite:////data/tumult.db
USER 10001
WORKDIR /data
VOLUME /data
HEALTHCHECK --interval=1m --timeout=30s --start-period=2m --retries=3 CMD ["tumult", "health"]
ENTRYPOINT ["tumult"]
CMD ["run"]
