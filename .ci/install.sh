# Sourced by the scripts that install missing tools.

# apt_install PACKAGE
apt_install() {
  local sudo=
  ((EUID == 0)) || sudo="sudo -n"
  $sudo apt-get update -qq &&
    $sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qq --no-install-recommends "$1"
}

# conda_install FOLDER PACKAGE
conda_install() {
  command -v micromamba >/dev/null &&
    timeout 300 micromamba create -q -y -p "$1" --override-channels -c conda-forge "$2"
}
