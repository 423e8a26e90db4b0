package dev.wildset.db.postgres.login;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.Cipher;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import javax.net.ssl.KeyManager;
import javax.security.auth.callback.PasswordCallback;
import org.postgresql.ssl.BaseX509KeyManager;
import org.postgresql.ssl.PKCS12KeyManager;

/** The client's certificate and key, in the forms that OpenSSL writes or the driver asks for. */
final class ClientKey extends BaseX509KeyManager {
  private static final Pattern PEM =
      Pattern.compile("-----BEGIN (\\w+ )?PRIVATE KEY-----(.*?)-----END", Pattern.DOTALL);

  // The tags of DER, the binary form of keys.
  private static final int INTEGER = 0x02;
  private static final int OCTET_STRING = 0x04;
  private static final int SEQUENCE = 0x30;

  private final List<X509Certificate> chain;
  private final PrivateKey key;

  private ClientKey(List<X509Certificate> chain, PrivateKey key) {
    this.chain = chain;
    this.key = key;
  }

  static KeyManager[] managers(Properties settings)
      throws GeneralSecurityException, IOException, SQLException {
    String certificate = settings.getProperty(Parameter.SSLCERT.key());
    String key = settings.getProperty(Parameter.SSLKEY.key(), "");
    char[] password = settings.getProperty(Parameter.SSLPASSWORD.key(), "").toCharArray();
    if (key.matches("(?i).*\\.(p12|pfx)")) {
      return new KeyManager[] {
        new PKCS12KeyManager(key, asked -> ((PasswordCallback) asked[0]).setPassword(password))
      };
    } else if (certificate == null) {
      return new KeyManager[0];
    } else if (!Files.isRegularFile(Path.of(key))) {
      throw new KeyException("the key of " + certificate + " is missing. Name its file in sslkey");
    }
    validateKeyFilePermissions(Path.of(key));
    List<X509Certificate> chain = ServerTrust.certificates(Path.of(certificate));
    byte[] contents = Files.readAllBytes(Path.of(key));
    try {
      PublicKey publicKey = chain.get(0).getPublicKey();
      KeyFactory keys = KeyFactory.getInstance(publicKey.getAlgorithm());
      return new KeyManager[] {
        new ClientKey(chain, keys.generatePrivate(decode(contents, publicKey, password)))
      };
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new KeyException(
          key
              + " cannot be read as the key of "
              + certificate
              + ". Check sslpassword, or convert it with"
              + " `openssl pkcs8 -topk8 -v2 aes256`",
          e);
    }
  }

  @Override
  public X509Certificate[] getCertificateChain(String alias) {
    return chain.toArray(X509Certificate[]::new);
  }

  @Override
  public PrivateKey getPrivateKey(String alias) {
    return key;
  }

  private static PKCS8EncodedKeySpec decode(byte[] contents, PublicKey publicKey, char[] password)
      throws GeneralSecurityException {
    Matcher pem = PEM.matcher(new String(contents, ISO_8859_1));
    boolean isPem = pem.find();
    byte[] der = isPem ? Base64.getMimeDecoder().decode(pem.group(2)) : contents;
    if (isPem && pem.group(1) != null && !pem.group(1).equals("ENCRYPTED ")) {
      // An "RSA" or "EC" key lacks the wrapper of PKCS #8: a version, and the key's algorithm.
      byte[] version = element(INTEGER, new byte[1]);
      return new PKCS8EncodedKeySpec(
          element(SEQUENCE, version, algorithmOf(publicKey), element(OCTET_STRING, der)));
    }
    EncryptedPrivateKeyInfo encrypted;
    try {
      encrypted = new EncryptedPrivateKeyInfo(der);
    } catch (IOException notEncrypted) {
      return new PKCS8EncodedKeySpec(der);
    }
    // Under PBES2 it is the parameters that name the cipher.
    String name =
        encrypted.getAlgName().equals("PBES2")
            ? String.valueOf(encrypted.getAlgParameters())
            : encrypted.getAlgName();
    Cipher cipher = Cipher.getInstance(name);
    cipher.init(
        Cipher.DECRYPT_MODE,
        SecretKeyFactory.getInstance(name).generateSecret(new PBEKeySpec(password)),
        encrypted.getAlgParameters());
    return encrypted.getKeySpec(cipher);
  }

  /** The first element of the sequence that a public key is. It is shorter than 128 bytes. */
  private static byte[] algorithmOf(PublicKey key) {
    byte[] der = key.getEncoded();
    int start = der[1] < 0 ? 2 + (der[1] & 0x7F) : 2;
    return Arrays.copyOfRange(der, start, start + 2 + der[start + 1]);
  }

  /** A tag, the length in DER's shortest form, and the parts. */
  private static byte[] element(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 0xFF) {
      out.write(0x82);
      out.write(length >> Byte.SIZE);
    } else if (length > 0x7F) {
      out.write(0x81);
    }
    out.write(length);
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
