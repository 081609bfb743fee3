# The full image has the compiler that SQLite needs where its prebuilt module cannot be downloaded.
FROM node:22-bookworm AS build
WORKDIR /build
COPY . .
RUN npm run build && npm pack --ignore-scripts && npm prune --omit=dev --ignore-scripts \
  && tar -xzf ratatosk-*.tgz && mv node_modules package/

FROM node:22-bookworm-slim
COPY --from=build /build/package /opt/ratatosk
RUN ln -s /opt/ratatosk/bin/ratatosk.js /usr/local/bin/ratatosk && install -d -o node -g node -m 700 /data
ENV DATA_DIR=/data HOST=0.0.0.0 PORT=3000
USER node
WORKDIR /data
VOLUME /data
EXPOSE 3000
HEALTHCHECK --interval=30s --timeout=10s --start-period=60s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/api/health`).then(({ ok }) => process.exit(ok ? 0 : 1))"]
ENTRYPOINT ["ratatosk"]
CMD ["serve"]
