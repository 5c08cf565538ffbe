"""The scripts on systems that lack something, with stand-ins for apt and sudo."""

import os
import shutil

from support.hosts import ROOT, HostTest

NOBODY = 65534


class Scripts(HostTest):
    def setUp(self):
        super().setUp()
        self.checkout = self.folder / "checkout"
        shutil.copytree(ROOT, self.checkout, ignore=shutil.ignore_patterns(".git", "build", "build-*", ".*_cache"))
        self.programs, self.calls = self.folder / "programs", self.folder / "calls"
        self.programs.mkdir()
        self.calls.touch()
        self.stand_in("dpkg-query", "exit 1")
        self.stand_in("apt-get", f'echo "apt-get $*" >>"{self.calls}"')
        self.stand_in("apt-cache", '[ "$2" = offered ] && echo "  Candidate: 1.0" || echo "  Candidate: (none)"')
        self.stand_in("sudo", f'echo "sudo $*" >>"{self.calls}"; exit 1')
        self.environment = {name: value for name, value in os.environ.items()
                            if name not in ("CONDA_PREFIX", "FERMATML_NO_APT", "CCACHE_DIR")}
        self.environment["PATH"] = f"{self.programs}:{os.environ['PATH']}"

    def stand_in(self, name, text):
        (self.programs / name).write_text(f"#!/bin/sh\n{text}\n")
        (self.programs / name).chmod(0o755)

    def shell(self, line, status=0, options=None, **variables):
        return self.run_program(["bash", "-c", f"source scripts/common.sh; {line}"], status, cwd=self.checkout,
                                env={**self.environment, **variables}, **options or {})

    def test_apt_installs_what_is_missing_and_offered(self):
        self.stand_in("sudo", 'exec "$@"')
        self.stand_in("dpkg-query", 'for name; do :; done; [ "$name" = there ] && echo "installed "')
        self.shell("need_packages there absent 'offered?' 'withdrawn?'")
        self.assertRegex(self.calls.read_text(), r"\Aapt-get update.*\napt-get install .*recommends absent offered\n\Z")

    def test_a_user_without_root_is_asked_once_and_gets_the_command(self):
        options = {}
        if os.geteuid() == 0:
            self.folder.chmod(0o755)
            self.calls.chmod(0o666)
            options = {"user": NOBODY}
        done = self.shell("need_packages one two || need_packages three", status=1, options=options)
        self.assertIn("apt-get update && apt-get install --no-install-recommends one two\n", done.stderr)
        self.assertEqual(self.calls.read_text(), "sudo true\n")

    def test_conda_never_calls_apt(self):
        self.stand_in("cmake", "exit 1")
        done = self.shell("scripts/test", status=1, CONDA_PREFIX="/an environment", FERMATML_MAY_LACK="M2 msolve "
                          "Singular parallel groff zsh fish")
        self.assertIn("conda env update --prefix '/an environment' --file '", done.stderr)
        self.assertEqual(self.calls.read_text(), "")

    def test_every_missing_library_is_named_at_once(self):
        hidden = " ".join(f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("CLI11", "ZLIB"))
        real = shutil.which("pkg-config")
        self.stand_in("pkg-config", f'case "$*" in *Singular*) exit 1 ;; esac; exec "{real}" "$@"')
        conda = os.environ.get("CONDA_PREFIX", "")
        done = self.shell(f'configure "$build" {hidden}', status=1, CONDA_PREFIX=conda,
                          PKG_CONFIG=f"'{self.programs}/pkg-config'")
        named = [line.split()[0] for line in done.stderr.splitlines() if "(Debian: " in line]
        self.assertEqual(named, ["libSingular", "zlib", "CLI11"], done.stderr)

    def test_a_build_folder_serves_one_environment(self):
        def folder(environment):
            return self.shell('claim_build_folder; echo "${build##*/}"', CONDA_PREFIX=environment).stdout
        first, second, third = folder(""), folder("/one"), folder("/two")
        self.assertEqual(first, "build\n")
        self.assertEqual(len({first, second, third}), 3)
        self.assertEqual([folder("/one"), folder("")], [second, first])
        done = self.shell("cmake -S . -B other -DFERMATML_SYSTEM=elsewhere", status=1)
        self.assertIn("This build folder is for elsewhere", done.stderr)

    def test_an_upgrade_of_a_library_starts_the_build_afresh(self):
        line = 'claim_build_folder; ls "$build"; touch "$build/object"'
        self.shell(line)
        self.assertIn("object", self.shell(line).stdout)
        self.stand_in("pkg-config", "echo 99")
        self.assertNotIn("object", self.shell(line).stdout)

    def test_a_failed_command_can_be_pasted(self):
        done = self.shell("""quietly sh -c 'exit 1' "it's" ''""", status=1)
        self.assertIn("""failed: sh -c 'exit 1' 'it'\\''s' ''\n""", done.stderr)
