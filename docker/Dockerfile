# From the repository's root: docker build -f docker/Dockerfile -t gwanje .
FROM node:20-bookworm-slim AS build
WORKDIR /source
COPY . .
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
WORKDIR /opt/gwanje
COPY --from=build /source/node_modules node_modules
COPY --from=build /source/dist dist
COPY examples examples
COPY package.json docker/health.js ./
RUN ln -s /opt/gwanje/dist/gwanje.js /usr/local/bin/gwanje \
    && install -d -o node -g node /var/lib/gwanje

USER node
ENV GWANJE_HOST=0.0.0.0 GWANJE_DATA=/var/lib/gwanje
VOLUME /var/lib/gwanje
EXPOSE 4002
HEALTHCHECK --interval=10s --timeout=5s --start-period=60s CMD ["node", "/opt/gwanje/health.js"]
ENTRYPOINT ["gwanje"]
CMD ["serve", "/etc/gwanje/territory.yaml"]
