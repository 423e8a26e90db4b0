package dev.wildset.db.postgres.login;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.cert.CRL;
import java.security.cert.CertStore;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.CollectionCertStoreParameters;
import java.security.cert.PKIXBuilderParameters;
import java.security.cert.TrustAnchor;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.stream.Collectors;
import javax.naming.InvalidNameException;
import javax.naming.ldap.LdapName;
import javax.net.ssl.CertPathTrustManagerParameters;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import org.postgresql.ssl.NonValidatingFactory;

/**
 * Which servers TLS accepts. As in libpq, root certificates are used in every mode if they exist.
 */
final class ServerTrust {
  // The types of a certificate's alternative names.
  private static final int DNS_NAME = 2;
  private static final int IP_ADDRESS = 7;

  private ServerTrust() {}

  static TrustManager[] managers(Properties settings) throws GeneralSecurityException, IOException {
    String roots = settings.getProperty(Parameter.SSLROOTCERT.key());
    if (roots == null) {
      if (settings.getProperty(TlsSocketFactory.MODE, "").startsWith("verify")) {
        throw new CertificateException(
            "there is no root certificate to check the server against. Name its file in"
                + " sslrootcert, or put it in ~/.postgresql/root.crt");
      }
      return new TrustManager[] {new NonValidatingFactory.NonValidatingTM()};
    }
    List<X509Certificate> certificates = certificates(Path.of(roots));
    Set<TrustAnchor> anchors =
        certificates.stream()
            .filter(ServerTrust::isCurrentRoot)
            .map(root -> new TrustAnchor(root, null))
            .collect(Collectors.toSet());
    if (anchors.isEmpty()) {
      throw new CertificateException(roots + " holds no root certificate that is valid today");
    }
    List<CRL> revocations = revocationLists(settings);
    List<Object> known = new ArrayList<>(certificates);
    known.addAll(revocations);
    PKIXBuilderParameters rules = new PKIXBuilderParameters(anchors, null);
    rules.addCertStore(
        CertStore.getInstance("Collection", new CollectionCertStoreParameters(known)));
    rules.setRevocationEnabled(
        !revocations.isEmpty() || settings.containsKey(Parameter.SSLCRLDIR.key()));
    TrustManagerFactory factory = TrustManagerFactory.getInstance("PKIX");
    factory.init(new CertPathTrustManagerParameters(rules));
    return factory.getTrustManagers();
  }

  /** The common name counts only if there is no alternative name of the host's own type. */
  static boolean isFor(String host, X509Certificate certificate) throws IOException {
    int hostType = host.matches(ServerAddress.IP_ADDRESS) ? IP_ADDRESS : DNS_NAME;
    try {
      Collection<List<?>> names =
          Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.of());
      for (List<?> name : names) {
        String text = String.valueOf(name.get(1));
        if (name.get(0).equals(DNS_NAME) && matches(host, text)) {
          return true;
        } else if (name.get(0).equals(IP_ADDRESS)
            && hostType == IP_ADDRESS
            && InetAddress.getByName(text).equals(InetAddress.getByName(host))) {
          return true;
        }
      }
      return names.stream().noneMatch(name -> name.get(0).equals(hostType))
          && new LdapName(certificate.getSubjectX500Principal().getName())
              .getRdns().stream()
                  .filter(part -> part.getType().equals("CN"))
                  .limit(1)
                  .anyMatch(part -> matches(host, part.getValue().toString()));
    } catch (CertificateException | InvalidNameException unreadable) {
      return false;
    }
  }

  private static boolean matches(String host, String name) {
    return name.startsWith("*.")
        ? host.indexOf('.') > 0
            && host.substring(host.indexOf('.')).equalsIgnoreCase(name.substring(1))
        : host.equalsIgnoreCase(name);
  }

  /** The certificates in a file, of which there is at least one. */
  static List<X509Certificate> certificates(Path file) throws CertificateException, IOException {
    try (InputStream in = Files.newInputStream(file)) {
      var found = CertificateFactory.getInstance("X.509").generateCertificates(in);
      if (!found.isEmpty()) {
        return found.stream().map(X509Certificate.class::cast).toList();
      }
    } catch (CertificateException notOne) {
      // The parser's own message does not name the file.
    }
    throw new CertificateException(file + " holds no certificate");
  }

  /** Java would trust any certificate that it is given, even an expired or intermediate one. */
  private static boolean isCurrentRoot(X509Certificate certificate) {
    return certificate.getSubjectX500Principal().equals(certificate.getIssuerX500Principal())
        && certificate.getNotBefore().toInstant().isBefore(Instant.now())
        && certificate.getNotAfter().toInstant().isAfter(Instant.now());
  }

  private static List<CRL> revocationLists(Properties settings)
      throws GeneralSecurityException, IOException {
    List<Path> files = new ArrayList<>();
    String file = settings.getProperty(Parameter.SSLCRL.key());
    if (file != null) {
      files.add(Path.of(file));
    }
    String folder = settings.getProperty(Parameter.SSLCRLDIR.key());
    if (folder != null) {
      // These are the names that "openssl rehash" gives to revocation lists.
      try (DirectoryStream<Path> hashed = Files.newDirectoryStream(Path.of(folder), "*.r[0-9]*")) {
        hashed.forEach(files::add);
      }
    }
    List<CRL> lists = new ArrayList<>();
    for (Path each : files) {
      try (InputStream in = Files.newInputStream(each)) {
        if (!lists.addAll(CertificateFactory.getInstance("X.509").generateCRLs(in))) {
          throw new CertificateException(each + " holds no revocation list");
        }
      }
    }
    return lists;
  }
}
