# shellcheck shell=sh
# shellcheck disable=SC2154 # Those variables are the caller's.
# Keeps a checkout built. Read by the launchers, which set $home, $stamp and $sources.

cannot_build() {
  printf 'wildset: cannot build this checkout: %s\n' "$1" >&2
  exit 1
}

# Whether the file $stamp is newer than everything under the paths in $sources.
is_built() {
  # shellcheck disable=SC2086 # The sources are a list of words.
  [ -f "$stamp" ] && [ -z "$(cd "$home" && find $sources -newer "$stamp")" ]
}

# Runs Maven with the given arguments, and dates $stamp.
build() (
  command -v mvn >/dev/null ||
    cannot_build 'Maven was not found. Install Maven 3.8 or later.'
  { mkdir -p "$home/target" && [ -w "$home/target" ]; } 2>/dev/null ||
    cannot_build "$home/target cannot be written. Run it once as its owner."
  cd "$home" || exit
  take_turn
  is_built && exit
  if [ -t 2 ]; then echo 'Building Wildset (the first build downloads its libraries)...' >&2; fi
  rm -f "$stamp"
  : >target/build.started
  MAVEN_OPTS="-XX:TieredStopAtLevel=1 -XX:+UseSerialGC ${MAVEN_OPTS:-}" \
    mvn --batch-mode --quiet -Dquick "$@" </dev/null >target/build.log 2>&1 || {
    cat target/build.log >&2
    cannot_build 'the lines above say why.'
  }
  # A file saved while Maven ran must count as newer.
  touch -r target/build.started "$stamp"
)

# Waits until no other launcher is building. The lock ends with the process, however that ends.
# Linux has flock; macOS and the BSDs have Perl.
take_turn() {
  exec 9>target/build.lock
  if command -v flock >/dev/null; then
    flock 9
  else
    perl -e 'open(my $lock, ">&=", 9) or die $!; flock($lock, 2) or die $!'
  fi
}
