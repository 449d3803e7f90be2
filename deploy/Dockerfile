# Build from the top of the repository: docker build -f deploy/Dockerfile .
FROM python:3.11-slim-bookworm

RUN apt-get update \
 && apt-get install -y --no-install-recommends libpango-1.0-0 libpangoft2-1.0-0 libharfbuzz-subset0 \
 && rm -rf /var/lib/apt/lists/* \
 && useradd --system --uid 900 --create-home --home-dir /var/lib/plumbline plumbline

COPY pyproject.toml README.md deploy/constraints.txt /opt/plumbline/
COPY deploy/build_kernel.py /opt/plumbline/deploy/
COPY stability /opt/plumbline/stability
COPY templates /opt/plumbline/templates
COPY static /opt/plumbline/static
COPY docs /opt/plumbline/docs
RUN pip install --no-cache-dir --constraint /opt/plumbline/constraints.txt '/opt/plumbline[cad,s3]'

USER plumbline
WORKDIR /var/lib/plumbline
ENV STABILITY_HOME=/var/lib/plumbline
EXPOSE 8000
CMD ["stability", "web", "--host", "0.0.0.0"]
