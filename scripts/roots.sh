# shellcheck shell=bash disable=SC2154  # comes after common.sh
# Throwaway Debian systems, each a folder. All this needs root.

# make_root RELEASE FOLDER: a bare system, with a copy of the checkout in /fermatml.
make_root() {
  quietly debootstrap --variant=minbase "$1" "$2"
  echo force-unsafe-io >"$2/etc/dpkg/dpkg.cfg.d/throwaway"
  cp /etc/hosts "$2/etc/hosts"
  copy_checkout "$2/fermatml"
}

# copy_checkout FOLDER
copy_checkout() {
  mkdir -p "$1"
  tar -C "$root" --exclude='./build*' --exclude=./.git -cf - . | tar -C "$1" --no-same-owner -xf -
}

# in_root FOLDER [NAME=VALUE...] COMMAND...: runs it in /fermatml. The mounts end with the command.
in_root() {
  # shellcheck disable=SC2016  # for the inner shell
  unshare --mount sh -c 'mount -t proc proc "$0/proc" && mount --rbind /dev "$0/dev" && exec chroot "$0" "$@"' \
    "$1" env -i -C /fermatml HOME=/root LANG=C.UTF-8 PATH=/usr/local/bin:/usr/sbin:/usr/bin \
    ${http_proxy:+"http_proxy=$http_proxy"} "${@:2}"
}
