# Sourced by the scripts beside it.

install_packages() {
  local sudo
  sudo=$([ "$(id -u)" = 0 ] || echo sudo)
  [ -n "${has_package_lists:-}" ] || $sudo apt-get update -qq
  has_package_lists=yes
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@"
}
