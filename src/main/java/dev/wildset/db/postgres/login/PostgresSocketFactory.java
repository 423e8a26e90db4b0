package dev.wildset.db.postgres.login;

import static jdk.net.ExtendedSocketOptions.TCP_KEEPCOUNT;
import static jdk.net.ExtendedSocketOptions.TCP_KEEPIDLE;
import static jdk.net.ExtendedSocketOptions.TCP_KEEPINTERVAL;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.Properties;
import javax.net.SocketFactory;

/**
 * Unix sockets, or TCP sockets that notice within two minutes that the other machine is gone, where
 * the system's own keep-alive takes two hours. Public because the driver makes it by name.
 */
public final class PostgresSocketFactory extends SocketFactory {
  /** The setting that names a Unix socket, to be used in place of the host. */
  static final String PATH = "wildsetSocket";

  /** The setting with the IP address to connect to. Without it the driver looks the host up. */
  static final String ADDRESS = "wildsetAddress";

  /** The driver cannot bind a socket that is connected already, so its setting moves here. */
  static final String LOCAL_ADDRESS = "wildsetLocalAddress";

  private final Properties settings;

  /** Called by the driver, with the settings of the connection. */
  public PostgresSocketFactory(Properties settings) {
    this.settings = settings;
  }

  @Override
  public Socket createSocket() throws IOException {
    String path = settings.getProperty(PATH);
    if (path != null) {
      return new UnixSocket(path, settings);
    }
    Socket socket =
        new Socket() {
          @Override
          public OutputStream getOutputStream() throws IOException {
            return new StartupFilter(super.getOutputStream(), settings);
          }
        };
    try {
      if (socket.supportedOptions().contains(TCP_KEEPIDLE)) {
        socket
            .setOption(TCP_KEEPIDLE, positive(Parameter.KEEPALIVES_IDLE, 60))
            .setOption(TCP_KEEPINTERVAL, positive(Parameter.KEEPALIVES_INTERVAL, 10))
            .setOption(TCP_KEEPCOUNT, positive(Parameter.KEEPALIVES_COUNT, 6));
      }
      String local = settings.getProperty(LOCAL_ADDRESS);
      if (local != null) {
        socket.bind(new InetSocketAddress(local, 0));
      }
      String address = settings.getProperty(ADDRESS);
      if (address != null) {
        int port = Integer.parseInt(settings.getProperty("PGPORT"));
        int millis = 1000 * Integer.parseInt(settings.getProperty("connectTimeout"));
        socket.connect(new InetSocketAddress(address, port), millis);
      }
      return socket;
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw notUsed();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    throw notUsed();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw notUsed();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    throw notUsed();
  }

  private int positive(Parameter parameter, int otherwise) {
    int value = Integer.parseInt(settings.getProperty(parameter.key(), "0"));
    return value > 0 ? value : otherwise;
  }

  private static UnsupportedOperationException notUsed() {
    return new UnsupportedOperationException("The driver asks for sockets without an address.");
  }
}
