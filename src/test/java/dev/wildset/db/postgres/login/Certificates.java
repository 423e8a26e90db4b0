package dev.wildset.db.postgres.login;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes two authorities, and certificates and keys in the forms that users have, with OpenSSL. */
final class Certificates {
  private static final String SCRIPT =
      """
      set -e
      umask 077
      key() { openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out "$1.key"; }
      sign() {
        openssl req -new -key "$1.key" -subj "/CN=$2" |
          openssl x509 -req -CA ca.crt -CAkey ca.key -CAcreateserial -days 2 -extfile names -out "$1.crt"
      }
      echo 'subjectAltName=DNS:localhost,DNS:*.shop.test' > names
      for ca in ca other; do
        key $ca
        openssl req -x509 -key $ca.key -subj /CN=$ca -days 2 -out $ca.crt
      done
      cat other.crt ca.crt > both.crt
      key server; sign server common.test
      key ec; sign ec holder
      openssl genpkey -algorithm RSA -out rsa.key; sign rsa holder
      openssl pkey -traditional -in ec.key -out ec-old.key
      openssl pkey -traditional -in rsa.key -out rsa-old.key
      openssl pkey -aes256 -passout pass:phrase -in ec.key -out locked.key
      openssl pkcs8 -topk8 -nocrypt -outform DER -in rsa.key -out rsa.pk8
      openssl pkcs12 -export -name user -passout pass:phrase -in rsa.crt -inkey rsa.key -out rsa.p12
      cp ec.key open.key; chmod 644 open.key

      printf '[ca]\\ndefault_ca=c\\n[c]\\ndatabase=index\\ndefault_md=sha256\\ndefault_crl_days=2\\n' > ca.cnf
      : > index
      ca() { openssl ca -config ca.cnf -cert ca.crt -keyfile ca.key "$@"; }
      ca -gencrl -out clean.crl
      ca -revoke server.crt
      ca -gencrl -out revoked.crl
      mkdir crls; cp revoked.crl crls; openssl rehash crls

      mkdir -p holder/.postgresql doubter/.postgresql
      cp ca.crt holder/.postgresql/root.crt
      cp ec.crt holder/.postgresql/postgresql.crt
      cp ec.key holder/.postgresql/postgresql.key
      cp other.crt doubter/.postgresql/root.crt
      """;

  private Certificates() {}

  static void makeIn(Path folder) throws IOException, InterruptedException {
    Path log = folder.resolve("openssl.log");
    ProcessBuilder shell = new ProcessBuilder("sh", "-c", SCRIPT).directory(folder.toFile());
    int exitCode = shell.redirectErrorStream(true).redirectOutput(log.toFile()).start().waitFor();
    assertThat(exitCode).as(Files.readString(log)).isZero();
  }
}
