# OpenLDAP publishes no image, so this is Debian's package.
FROM debian:trixie-slim
RUN apt-get update \
    && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends slapd ldap-utils \
    && rm -rf /var/lib/apt/lists/* /var/lib/ldap
COPY slapd.conf tree.ldif /etc/directory/
RUN install --directory --owner openldap --group openldap /var/lib/ldap /run/slapd
USER openldap
RUN slapadd -f /etc/directory/slapd.conf -l /etc/directory/tree.ldif
CMD ["slapd", "-d", "none", "-f", "/etc/directory/slapd.conf", "-h", "ldap://0.0.0.0:1389 ldapi:///"]
