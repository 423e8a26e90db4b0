package dev.wildset.db.postgres.login;

import static jdk.net.ExtendedSocketOptions.SO_PEERCRED;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.ClosedSelectorException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.Properties;

/**
 * A connected Unix-domain socket, which is how a local role logs in without a password. The driver
 * wants a {@link Socket} with timeouts, and the JDK offers only a channel. The libraries that fill
 * this gap load native code.
 */
@SuppressWarnings("UnsynchronizedOverridesSynchronized")
final class UnixSocket extends Socket {
  private final Properties settings;
  private final SocketChannel channel;
  private final Selector selector;
  private final SelectionKey key;
  private volatile int timeoutMillis;

  /** The server runs as another user than {@code requirepeer} names. */
  static final class WrongPeerException extends IOException {
    private static final long serialVersionUID = 1;

    WrongPeerException(String message) {
      super(message);
    }
  }

  UnixSocket(String path, Properties settings) throws IOException {
    this.settings = settings;
    channel = SocketChannel.open(UnixDomainSocketAddress.of(path));
    String required = settings.getProperty(Parameter.REQUIREPEER.key());
    if (required != null) {
      String peer =
          channel.supportedOptions().contains(SO_PEERCRED)
              ? channel.getOption(SO_PEERCRED).user().getName()
              : "a user that this system cannot tell";
      if (!peer.equals(required)) {
        channel.close();
        throw new WrongPeerException(
            "requirepeer is " + required + ", but the server runs as " + peer);
      }
    }
    selector = Selector.open();
    key = channel.configureBlocking(false).register(selector, 0);
  }

  @Override
  public InputStream getInputStream() {
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer room = ByteBuffer.wrap(bytes, offset, length);
        int read = channel.read(room);
        while (read == 0 && length > 0) {
          await(SelectionKey.OP_READ, timeoutMillis);
          read = channel.read(room);
        }
        return read;
      }
    };
  }

  @Override
  public OutputStream getOutputStream() {
    return new StartupFilter(channelOutput(), settings);
  }

  private OutputStream channelOutput() {
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        write(new byte[] {(byte) one}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        ByteBuffer left = ByteBuffer.wrap(bytes, offset, length);
        while (left.hasRemaining()) {
          if (channel.write(left) == 0) {
            await(SelectionKey.OP_WRITE, 0);
          }
        }
      }
    };
  }

  @Override
  public boolean isConnected() {
    return true;
  }

  @Override
  public void setSoTimeout(int millis) {
    timeoutMillis = millis;
  }

  @Override
  public int getSoTimeout() {
    return timeoutMillis;
  }

  @Override
  public void close() throws IOException {
    try (channel;
        selector) {
      super.close();
    }
  }

  private void await(int readiness, int millis) throws IOException {
    try {
      key.interestOps(readiness);
      if (selector.select(ready -> {}, millis) == 0 && millis > 0) {
        throw new SocketTimeoutException("The server did not answer in time");
      }
    } catch (ClosedSelectorException | CancelledKeyException e) {
      throw new ClosedChannelException();
    }
  }
}
