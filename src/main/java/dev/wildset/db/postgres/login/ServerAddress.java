package dev.wildset.db.postgres.login;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * One server to try.
 *
 * @param host a name, an address or the folder of a Unix socket. Certificates and the password file
 *     go by it
 * @param address the IP address to connect to, or "" if the host tells
 */
record ServerAddress(String host, String address, int port) {
  /** Where builds of libpq look for a socket if no host is given. */
  private static final List<String> SOCKET_FOLDERS = List.of("/var/run/postgresql", "/tmp");

  static final String IP_ADDRESS = "[\\d.]+|[\\p{XDigit}.]*:[\\p{XDigit}:.]+(%\\w+)?";

  /** Pairs the members of three lists with commas. One port may serve all hosts. */
  static List<ServerAddress> list(String hostList, String addressList, String portList) {
    String[] hosts = hostList.split(",", -1);
    String[] addresses = addressList.split(",", -1);
    String[] ports = portList.split(",", -1);
    int count = addressList.isEmpty() ? hosts.length : addresses.length;
    if (!hostList.isEmpty() && hosts.length != count) {
      throw PostgresUrl.malformed("the numbers of values in host and hostaddr differ");
    } else if (ports.length > 1 && ports.length != count) {
      throw PostgresUrl.malformed("the numbers of hosts and ports differ");
    }
    List<ServerAddress> servers = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      servers.add(of(at(hosts, i), at(addresses, i), at(ports, i)));
    }
    return servers;
  }

  boolean isSocket() {
    return address.isEmpty() && host.startsWith("/");
  }

  /** Whether the password file calls this {@code localhost}. */
  boolean isDefaultSocket() {
    return SOCKET_FOLDERS.contains(host);
  }

  Path socket() {
    return Path.of(host, ".s.PGSQL." + port);
  }

  /** This server at each address of its name. An unknown name is left for the driver to report. */
  List<ServerAddress> resolved() {
    try {
      return isSocket() || !address.isEmpty()
          ? List.of(this)
          : Arrays.stream(InetAddress.getAllByName(host))
              .map(found -> new ServerAddress(host, found.getHostAddress(), port))
              .toList();
    } catch (UnknownHostException e) {
      return List.of(this);
    }
  }

  /** The host and port, as a URL has them. */
  @Override
  public String toString() {
    boolean isIpv6 = host.contains(":") && host.matches(IP_ADDRESS);
    return (isIpv6 ? "[" + host + "]" : PostgresUrl.encode(host)) + ":" + port;
  }

  private static String at(String[] values, int index) {
    return values[Math.min(index, values.length - 1)];
  }

  private static ServerAddress of(String host, String address, String port) {
    if (!port.isEmpty() && !(port.matches("[1-9]\\d{0,4}") && Integer.parseInt(port) < 65536)) {
      throw PostgresUrl.malformed("its port, or PGPORT, is not a number from 1 to 65535");
    } else if (!address.isEmpty() && !address.matches(IP_ADDRESS)) {
      throw PostgresUrl.malformed("hostaddr, or PGHOSTADDR, is not an IP address");
    }
    int number = port.isEmpty() ? 5432 : Integer.parseInt(port);
    if (!host.isEmpty() || !address.isEmpty()) {
      return new ServerAddress(host.isEmpty() ? address : host, address, number);
    }
    return SOCKET_FOLDERS.stream()
        .map(folder -> new ServerAddress(folder, "", number))
        .filter(server -> Files.exists(server.socket()))
        .findFirst()
        .orElse(new ServerAddress("localhost", "", number));
  }
}
