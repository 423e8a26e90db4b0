package dev.wildset.db.postgres.login;

import java.io.IOException;
import java.io.OutputStream;
import java.net.Socket;
import java.nio.file.FileSystemException;
import java.security.GeneralSecurityException;
import java.security.cert.X509Certificate;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSocket;
import javax.net.ssl.SSLSocketFactory;
import org.postgresql.core.SocketFactoryFactory;
import org.postgresql.ssl.WrappedFactory;

/**
 * Starts TLS on a socket, with the files that {@link TlsSettings} has chosen. Every failure is an
 * {@link SSLException}. Public because the driver makes it by name.
 */
public final class TlsSocketFactory extends WrappedFactory {
  /** The setting with the user's {@code sslmode}. */
  static final String MODE = "wildsetSslMode";

  /** The setting with the class of a factory that does all the checking itself, or "". */
  static final String PLUG_IN = "wildsetSslFactory";

  private final Properties settings;

  /** Called by the driver, with the settings of the connection. */
  public TlsSocketFactory(Properties settings) {
    this.settings = settings;
  }

  @Override
  public Socket createSocket(Socket plain, String host, int port, boolean autoClose)
      throws IOException {
    SSLSocket tls = (SSLSocket) newFactory().createSocket(plain, host, port, autoClose);
    SSLParameters parameters = tls.getSSLParameters();
    parameters.setProtocols(
        Arrays.stream(tls.getEnabledProtocols()).filter(this::isAllowed).toArray(String[]::new));
    if (settings.getProperty(Parameter.SSLSNI.key(), "").equals("0")) {
      parameters.setServerNames(List.of());
    }
    tls.setSSLParameters(parameters);
    return new ForwardingSslSocket(tls) {
      @Override
      public void startHandshake() throws IOException {
        super.startHandshake();
        if (settings.getProperty(MODE, "").equals("verify-full")
            && !ServerTrust.isFor(host, (X509Certificate) getSession().getPeerCertificates()[0])) {
          throw new SSLPeerUnverifiedException(
              "the server's certificate is for another name than "
                  + host
                  + ". Connect by the name in the certificate");
        }
      }

      @Override
      public OutputStream getOutputStream() throws IOException {
        return new StartupFilter(tls.getOutputStream(), settings);
      }
    };
  }

  private SSLSocketFactory newFactory() throws SSLException {
    try {
      String plugIn = settings.getProperty(PLUG_IN, "");
      if (!plugIn.isEmpty()) {
        Properties theirs = (Properties) settings.clone();
        theirs.setProperty("sslfactory", plugIn);
        return SocketFactoryFactory.getSslSocketFactory(theirs);
      }
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(ClientKey.managers(settings), ServerTrust.managers(settings), null);
      return context.getSocketFactory();
    } catch (GeneralSecurityException | IOException | SQLException e) {
      throw new SSLException(
          e instanceof FileSystemException ? e.getMessage() + " cannot be read" : e.getMessage());
    }
  }

  /** The names of the versions sort as the versions do. */
  private boolean isAllowed(String version) {
    String min = settings.getProperty(Parameter.SSL_MIN_PROTOCOL_VERSION.key(), "TLSv1.2");
    String max = settings.getProperty(Parameter.SSL_MAX_PROTOCOL_VERSION.key(), version);
    return version.compareTo(min) >= 0 && version.compareTo(max) <= 0;
  }
}
