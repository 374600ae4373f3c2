#!/bin/sh
# Builds the lab's guest into a folder: vmlinuz, initrd and disk.img. It needs root.
#   build.sh FOLDER NODE NPM
# The folder already holds npm-cache and npmrc, since the guest reaches no registry.
set -eu
umask 022
here=$(dirname "$(realpath "$0")")
node=$2 npm=$3
cd "$1"
trap 'rm -rf --one-file-system root kernel initramfs npm-cache npmrc apt.conf ./*.deb' EXIT

# Debian itself, from the host's release and with the host's way to reach it.
apt-config dump | grep -E '^Acquire::(Check-|https?::)' >apt.conf || :
mmdebstrap --quiet --mode=root --variant=essential --aptopt=apt.conf --dpkgopt=force-unsafe-io \
  --dpkgopt='path-exclude=/usr/share/doc/*' --dpkgopt='path-exclude=/usr/share/locale/*' \
  --dpkgopt='path-exclude=/usr/share/man/*' \
  --include=systemd-sysv,udev,dbus,kmod,sudo,curl,mawk,libstdc++6,libatomic1 \
  --include=busybox-static,socat,modemmanager \
  "$(. /etc/os-release && echo "$VERSION_CODENAME")" root

# Debian's kernel. It is only unpacked: its own initramfs would take most of each boot.
image=$(apt-cache depends linux-image-amd64 | sed -n 's/ *Depends: //p')
version=${image#linux-image-}
apt-get -qq -o APT::Sandbox::User=root download "$image"
dpkg-deb --extract ./*.deb kernel
[ -d kernel/lib ] || ln -s usr/lib kernel/lib
mv "kernel/boot/vmlinuz-$version" vmlinuz
depmod --basedir kernel "$version"

# The files of these modules and of those that they need, in the order of loading.
modules() {
  modprobe --dirname kernel --set-version "$version" --show-depends --all "$@" |
    sed -n 's|^insmod .*kernel/\(lib/modules/[^ ]*\).*|\1|p' | awk '!seen[$0]++'
}
for file in $(modules xhci_pci usblp cdc_acm ftdi_sio autofs4) "lib/modules/$version/modules.builtin" \
  "lib/modules/$version/modules.builtin.modinfo" "lib/modules/$version/modules.order"; do
  install -D -m 644 "kernel/$file" "root/$file"
done
depmod --basedir root "$version"

mkdir -p initramfs/root initramfs/dev
cp root/bin/busybox "$here/init" initramfs
for file in $(modules virtio_pci virtio_blk virtio_net virtio_rng crc32c_generic ext4); do
  cp "kernel/$file" initramfs
  basename "$file"
done >initramfs/modules
(cd initramfs && find . | ./busybox cpio -o -H newc) >initrd

cp -r "$here/root/." root
cp "$node" root/usr/bin/node
mkdir -p root/usr/lib/node_modules
cp -r "$npm" root/usr/lib/node_modules/npm
ln -s ../lib/node_modules/npm/bin/npm-cli.js root/usr/bin/npm
cp npmrc root/usr/lib/node_modules/npm/npmrc
cp -r npm-cache root/var/cache/npm
chmod -R a+rwX root/var/cache/npm

echo box >root/etc/hostname
echo '127.0.0.1 localhost box' >root/etc/hosts
: >root/etc/resolv.conf
systemd-machine-id-setup --root=root
systemctl --quiet --root=root enable lab
systemctl --quiet --root=root disable ModemManager
# What a box with no screen and no users can start without.
systemctl --quiet --root=root mask getty-static.service getty@tty1.service systemd-logind.service \
  timers.target ldconfig.service systemd-journal-catalog-update.service systemd-pstore.service \
  modprobe@.service sys-kernel-debug.mount sys-kernel-tracing.mount dev-hugepages.mount \
  dev-mqueue.mount systemd-update-utmp.service systemd-update-utmp-runlevel.service

mke2fs -q -t ext4 -E lazy_itable_init=0,lazy_journal_init=0 -d root disk.img 3G
