# From the repository's root:  docker build -f docker/Dockerfile -t geoweb .
FROM mcr.microsoft.com/dotnet/sdk:10.0 AS build
WORKDIR /source
COPY .editorconfig global.json Directory.Build.props Directory.Packages.props README.md ./
COPY docs docs
COPY src src
COPY wwwroot-assets wwwroot-assets
RUN dotnet publish src/GeoWeb.Web -c Release -o /app

FROM mcr.microsoft.com/dotnet/aspnet:10.0
COPY --from=build /app /app
RUN install -d -o "$APP_UID" -m 700 /data && ln -s /app/geoweb /usr/local/bin/geoweb
ENV GEOWEB_DATA=/data ASPNETCORE_HTTP_PORTS=""
USER $APP_UID
VOLUME /data
EXPOSE 8080

# The image has no curl.
HEALTHCHECK --start-period=60s CMD ["bash", "-c", "exec 3<>/dev/tcp/127.0.0.1/8080 && printf 'GET /healthz HTTP/1.0\\r\\nHost: localhost\\r\\n\\r\\n' >&3 && grep -q '^HTTP/1.. 200' <&3"]
ENTRYPOINT ["geoweb"]
CMD ["--urls", "http://0.0.0.0:8080"]
