"""Builds a clone, installs and packages it, and uses the results with the clone out of reach."""

import os
import re
import shlex
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from harness.hosts import Tree
from support.hosts import ABSENT, ROOT, HostTest, need

NOBODY = 65534
CONDA = os.environ.get("CONDA_PREFIX")
ON_DEBIAN = not CONDA and shutil.which("dpkg-shlibdeps") and shutil.which("apt-get") and not subprocess.call(
    ["dpkg-query", "--status", "libsingular4-dev"], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
# Root's conda environment may be closed to others, and scripts/install treats all users of one alike.
ORDINARY_USER = {"user": NOBODY, "group": NOBODY, "extra_groups": []} if os.geteuid() == 0 and not CONDA else {}
CONSUMER = Path(__file__).parent / "consumer"


def call(*command, **options):
    done = subprocess.run([str(word) for word in command], text=True, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, stdin=subprocess.DEVNULL, **options)
    assert done.returncode == 0, f"{command}\n{done.stdout}"
    return done.stdout


class Installed(HostTest):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory(prefix="fermatml-install-")
        cls.addClassCleanup(scratch.cleanup)
        cls.base = base = Path(scratch.name)
        base.chmod(0o755)
        origin, clone = base / "origin", base / "clone"
        shutil.copytree(ROOT, origin, ignore=shutil.ignore_patterns(".git", "build", "build-*", ".*_cache"))
        for step in ("init", "add .", "-c user.name=test -c user.email=test@example.org commit -m copy"):
            call("git", *step.split(), cwd=origin)
        call("git", "clone", f"file://{origin}", clone)

        cls.tree = Tree(base / "the prefix")
        cls.system = base / "system"
        environment = {**os.environ, "FERMATML_SYSTEM_ROOT": str(cls.system), "HOME": str(base / "root's home")}
        cls.first_run = call(clone / "scripts/run", "degree", 15, 7, env=environment)
        call(clone / "scripts/install", "--prefix", cls.tree.prefix, env=environment)
        if ON_DEBIAN:
            cls.package = Path(shutil.move(call(clone / "scripts/package").splitlines()[-1], base))

        cls.home = base / "a user's home"
        cls.home.mkdir()
        (cls.home / ".profile").write_text("# mine\n")
        if ORDINARY_USER:
            call("chown", "-R", f"{NOBODY}:{NOBODY}", clone, cls.home)
        cls.as_user(shlex.quote(str(clone / "scripts/install")))
        shutil.rmtree(clone)
        shutil.rmtree(origin)

    @classmethod
    def as_user(cls, line):
        """Runs the line in a new login shell; with conda, in one where a stand-in for the environment is active."""
        if CONDA:
            stand_in = Tree(Path(f"{cls.home}/root{CONDA}")).environment()
            return call("bash", "-c", line, cwd="/",
                        env={**stand_in, "HOME": str(cls.home), "FERMATML_SYSTEM_ROOT": f"{cls.home}/root"})
        kept = {name: value for name, value in os.environ.items() if name in ("PATH", "CXX", "PKG_CONFIG_PATH")}
        return call("bash", "-lc", line, cwd="/", **ORDINARY_USER,
                    env={**kept, "HOME": str(cls.home), "CCACHE_DISABLE": "1", "FERMATML_NO_APT": "1"})

    def copy_of_tree(self):
        return Tree(Path(shutil.copytree(self.tree.prefix, self.folder / "moved", symlinks=True)))

    def assert_fails_everywhere(self, tree, *messages):
        texts = [self.fermatml("degree", 3, 3, tree=tree, status=1).stderr]
        if "Singular" not in ABSENT:
            texts.append(self.singular("fermatMLdegree(3, 3);", tree))
        if "M2" not in ABSENT:
            texts.append(self.macaulay2("MLdegFermat(3, 3)", tree, status=1))
        for text in texts:
            for message in messages:
                self.assertIn(message, text)

    def test_the_first_command_of_the_readme(self):
        self.assertEqual(self.first_run.splitlines()[-1], "5430367540394")

    def test_the_tree_works_and_can_be_moved(self):
        self.assert_main_job(self.copy_of_tree())

    def test_an_ordinary_user_needs_only_a_new_shell_and_can_uninstall(self):
        self.assertEqual(self.as_user("fermatml degree 15 7"), "5430367540394\n")
        for line in ("""Singular -q -c 'LIB "fermatml.lib"; fermatMLdegree(15,7,6); quit;'""",
                     """M2 --silent -e 'loadPackage "FermatMLFast"' """
                     "-e 'print MLdegFermat(15,7,Strategy=>6)' -e 'exit 0'"):
            if line.split()[0] not in ABSENT:
                self.assertIn("5430367540394\n", self.as_user(line))
        prefix = Path(f"{self.home}/root{CONDA}") if CONDA else self.home / ".local"
        self.as_user(shlex.quote(str(prefix / "lib/fermatml/uninstall")))
        self.assertEqual((self.home / ".profile").read_text(), "# mine\n")
        self.assertEqual([path for path in prefix.rglob("*") if not path.is_dir()], [])
        self.assertEqual(list((self.home / ".Macaulay2/code").iterdir()), [])

    def test_links_in_the_hosts_own_folders_lead_to_the_prefix(self):
        if not CONDA:
            (self.system / "usr/bin").symlink_to("local/bin")
            self.assert_main_job(Tree(self.system / "usr"))
            return
        environment = Tree(Path(f"{self.system}{CONDA}"))
        (environment.prefix / "share/Macaulay2").symlink_to(self.base / "root's home/.Macaulay2/code")
        self.assert_main_job(environment)

    @unittest.skipUnless(ON_DEBIAN, "the package is built from Debian's libraries")
    def test_the_debian_package(self):
        depends = call("dpkg-deb", "--field", self.package, "Depends")
        for name in ("libsingular4", "singular-modules", "libntl", "libgmp", "libflint"):
            self.assertIn(name, depends)
        call("dpkg-deb", "--extract", self.package, self.folder / "package")
        self.assert_main_job(Tree(self.folder / "package/usr"))

    def test_a_c_program_builds_with_pkg_config_and_with_cmake(self):
        library = self.tree.prefix / "lib"
        flags = call("pkg-config", "--cflags", "--libs", "fermatml",
                     env={**os.environ, "PKG_CONFIG_PATH": str(library / "pkgconfig")})
        self.run_program(["cc", "-std=c99", "-Wall", "-Wextra", "-pedantic", "-Werror",
                          CONSUMER / "main.c", *shlex.split(flags), f"-Wl,-rpath,{library}"])
        self.run_program(["cmake", "-S", CONSUMER, "-B", ".", f"-DCMAKE_PREFIX_PATH={self.tree.prefix}"])
        self.run_program(["cmake", "--build", "."])
        for program in ("./a.out", "./consumer"):
            self.assertEqual(self.run_program([program]).stdout, "5430367540394\n")

    def test_only_the_c_abi_is_exported(self):
        header = (self.tree.prefix / "include/fermatml.h").read_text()
        symbols = call("nm", "-D", "--defined-only", "-j", self.tree.prefix / "lib/libfermatml.so")
        self.assertEqual(set(symbols.split()), set(re.findall(r"^\w.* (fermatml_\w+)\(", header, re.M)))

    def test_man_page_and_completion(self):
        share = self.tree.prefix / "share"
        page = self.run_program(["groff", "-man", "-ww", "-Tascii", "-P-cbou",
                                 share / "man/man1/fermatml.1"])
        self.assertEqual(page.stderr, "")
        self.assertIn("--as-published", page.stdout)
        for words, expected in [("par", "partitions"), ("ideal corr", "correspondence"),
                                ("degree 3 3 --st", "--strategy"), ("table --format la", "latex")]:
            script = (f'. "$1"; COMP_WORDS=(fermatml {words}); COMP_CWORD={len(words.split())}; '
                      '_fermatml; echo "${COMPREPLY[@]}"')
            self.assertEqual(call("bash", "-c", script, "", share / "bash-completion/completions/fermatml"),
                             expected + "\n")

    def test_a_missing_worker_or_library_is_named(self):
        tree = self.copy_of_tree()
        (tree.prefix / "lib/fermatml/libfermatml_core.so").unlink()
        self.assert_fails_everywhere(tree, "libfermatml_core.so")
        (tree.prefix / "lib/fermatml/fermatml-worker").unlink()
        self.assert_fails_everywhere(tree, f"tried {tree.prefix}/lib/fermatml/fermatml-worker")
        (tree.prefix / "lib/libfermatml.so.1").unlink()
        self.assertIn(f"tried {tree.prefix}/", self.fermatml("degree", 3, 3, tree=tree, status=1).stderr)
        self.assertIn(f"tried {tree.prefix}/", self.singular("fermatMLdegree(3, 3);", tree))
        need("M2")
        # The package would fall back on another installation that `path` or PATH leads to.
        programs = self.folder / "programs"
        programs.mkdir()
        for program in Path("/usr/bin").iterdir():
            if program.name != "fermatml":
                (programs / program.name).symlink_to(program)
        script = tree.macaulay2_loader() + "; path = {}; MLdegFermat(3, 3)"
        done = self.run_program([shutil.which("M2"), "-q", "--stop", "-e", script], status=1,
                                env={**os.environ, "PATH": str(programs)})
        self.assertIn(f"tried {tree.prefix}/", done.stderr)

    def test_a_part_is_loaded_only_for_the_requests_that_need_it(self):
        tree = self.copy_of_tree()
        parts = tree.prefix / "lib/fermatml"
        version = self.fermatml("--version").stdout.split()[1]
        for part, needs_it, do_without in [
                ("libfermatml_kernel.so", "degree 3 3 --strategy 6",
                 ["points 3 3 --summary", "mle 2 3 --coefficients 1,1,-1 --data 1,2,3"]),
                ("libfermatml_engine.so", "points 3 3",
                 ["degree 15 7", "table --n 2..4 --d 2..4", "formula 3", "fiber 3 3 --data 2,3,-7,7"])]:
            file = parts / part
            file.write_bytes(file.read_bytes().replace(f"{version}\0".encode(), f"9{version[1:]}\0".encode()))
            self.assertIn("install FermatML again", self.fermatml(*needs_it.split(), tree=tree, status=1).stderr)
            file.unlink()
            self.assertIn(f"tried {file}", self.fermatml(*needs_it.split(), tree=tree, status=1).stderr)
            for line in do_without:
                self.assertEqual(self.fermatml(*line.split(), tree=tree).stdout, self.fermatml(*line.split()).stdout)
        self.assertNotRegex(self.run_program(["ldd", parts / "fermatml-worker"]).stdout, "(?i)flint|singular")

    def test_different_versions_are_refused(self):
        version = self.fermatml("--version").stdout.split()[1]
        other = "9" + version[1:]
        self.assertIn(f"version: {version}\n", (ROOT / "CITATION.cff").read_text())
        tree = self.copy_of_tree()
        for name in ("lib/libfermatml.so.1", "lib/fermatml/fermatml-worker"):
            file = tree.prefix / name
            original = file.read_bytes()
            file.write_bytes(original.replace(f"{version}\0".encode(), f"{other}\0".encode()))
            self.assert_fails_everywhere(tree, "install FermatML again")
            file.write_bytes(original)
