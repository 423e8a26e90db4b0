package dev.wildset.db.postgres;

import static jdk.net.ExtendedSocketOptions.TCP_KEEPCOUNT;
import static jdk.net.ExtendedSocketOptions.TCP_KEEPIDLE;
import static jdk.net.ExtendedSocketOptions.TCP_KEEPINTERVAL;

import java.io.IOException;
import java.net.InetAddress;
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

  private final String path;

  /** Called by the driver, with the settings of the connection. */
  public PostgresSocketFactory(Properties settings) {
    path = settings.getProperty(PATH, "");
  }

  @Override
  public Socket createSocket() throws IOException {
    if (!path.isEmpty()) {
      return new UnixSocket(path);
    }
    Socket socket = new Socket();
    if (socket.supportedOptions().contains(TCP_KEEPIDLE)) {
      socket
          .setOption(TCP_KEEPIDLE, 60)
          .setOption(TCP_KEEPINTERVAL, 10)
          .setOption(TCP_KEEPCOUNT, 6);
    }
    return socket;
  }

  @Override
  public Socket createSocket(String host, int port) {
    throw connectsItself();
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress local, int localPort) {
    throw connectsItself();
  }

  @Override
  public Socket createSocket(InetAddress host, int port) {
    throw connectsItself();
  }

  @Override
  public Socket createSocket(InetAddress host, int port, InetAddress local, int localPort) {
    throw connectsItself();
  }

  private static UnsupportedOperationException connectsItself() {
    return new UnsupportedOperationException("The driver connects its sockets itself.");
  }
}
