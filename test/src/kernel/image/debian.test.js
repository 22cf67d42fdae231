import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { newestBuilds } from '#src/kernel/image/debian.js';
import { mirrorsAmong, namedMirrors } from '#src/kernel/image/mirrors.js';
import { project } from '../../../support/cli.js';
import { makeMirror } from './mirror.js';

const cloud = (kind, version) => `linux-${kind}-${version}-cloud-arm64`;

describe("Debian's kernels", () => {
  let mirror, user;
  before(() => {
    mirror = makeMirror({
      oldstable: [cloud('image', '6.1.0-9'), cloud('image', '6.1.0-10'), cloud('image', '6.9.1+bpo')],
      'stable-backports': [cloud('image', '6.18.2+deb13'), cloud('binary', '7.3.4+deb13')],
    });
  });
  beforeEach(() => (user = project()));

  const asym32 = (args, env) =>
    user.start(args, {
      env: {
        ASYM32_CACHE: user.path('cache'),
        ASYM32_MIRROR: mirror.folder,
        ASYM32_KEYRING: mirror.path('keyring.gpg'),
        ...env,
      },
    }).done;

  it('are listed from the package lists, with what is fetched', async () => {
    expect((await asym32(['kernel', 'fetch', '6.1'])).stdout).to.equal(
      `${user.path('cache/kernels/Image-6.1')}\n`,
    );
    expect(user.read('cache/kernels/Image-6.1')).to.include('Linux version 6.1.0-10-cloud-arm64');
    user.write('cache/kernels/Image-5.4', '');
    const { code, stdout, stderr } = await asym32(['kernel', 'list']);
    expect(stdout.trimEnd().replace(/ +/g, ' ').split('\n')).to.deep.equal([
      'kernel:5.4 only in the cache',
      'kernel:6.1 6.1.0-10-cloud-arm64 fetched',
      'kernel:6.9 6.9.1+bpo-cloud-arm64',
      'kernel:6.18 6.18.2+deb13-cloud-arm64',
      'kernel:7.3 7.3.4+deb13-cloud-arm64 latest',
    ]);
    expect([code, stderr]).to.deep.equal([0, "Reading Debian's package lists\n"]);
  });

  it("come from --mirror before ASYM32_MIRROR, whatever the host's default release", async () => {
    user.write('apt.conf', 'APT::Default-Release "elsewhere";');
    const env = { ASYM32_MIRROR: user.folder, APT_CONFIG: user.path('apt.conf') };
    const { code, output } = await asym32(['kernel', 'fetch', 'latest', '--mirror', mirror.folder], env);
    expect(code, output).to.equal(0);
    expect(user.read('cache/kernels/Image-7.3')).to.include('Linux version 7.3.4');
  });

  it('name the series that are there when one has gone', async () => {
    const { code, stderr } = await asym32(['kernel', 'fetch', '6.17']);
    expect(stderr).to.include('only 6.1, 6.9, 6.18, 7.3');
    expect(code).to.equal(2);
  });

  it("are not taken from a mirror with another key, and apt's own error says why", async () => {
    const other = makeMirror({});
    const { code, stderr } = await asym32(['kernel', 'fetch', '6.1'], {
      ASYM32_KEYRING: other.path('keyring.gpg'),
    });
    expect(stderr).to.match(/E: The repository .* oldstable InRelease' is not signed/);
    expect([code, existsSync(user.path('cache/kernels/Image-6.1'))]).to.deep.equal([3, false]);
  });

  it('are not taken from a package that differs from its list', async () => {
    mirror.write(`pool/${cloud('image', '6.9.1+bpo')}.deb`, 'something else');
    const { code, stderr } = await asym32(['kernel', 'fetch', '6.9']);
    expect(stderr).to.match(/Hash Sum mismatch|unexpected size/);
    expect([code, existsSync(user.path('cache/kernels/Image-6.9'))]).to.deep.equal([3, false]);
  });

  it('are the signed cloud builds, from the package that holds the image', () => {
    const names = [
      cloud('binary', '7.3.4+deb13'),
      cloud('image', '7.3.4+deb13'),
      `${cloud('image', '7.3.5+deb13')}-dbg`,
      'linux-binary-7.3.5+deb13-rt-arm64',
      'linux-image-7.3-cloud-arm64',
    ];
    expect(newestBuilds(names).map((build) => build.package)).to.deep.equal([names[0]]);
  });
});

describe('the choice of a mirror', () => {
  it("passes over a vendor's repository among the host's sources", () => {
    const sources = [
      'https://vendor.example/apt/ bookworm main',
      'http://near.example/debian/ bookworm main',
      'http://near.example/security/ bookworm-security main',
    ];
    expect(mirrorsAmong(sources.join('\n'), 'bookworm')).to.deep.equal({
      main: 'http://near.example/debian/',
      security: 'http://near.example/security/',
    });
  });

  it("falls back on Debian's own", () => {
    expect(mirrorsAmong('https://vendor.example/apt/ nodistro main', 'bookworm').main).to.match(
      /\.debian\.org\/debian$/,
    );
  });

  it('looks for the security archive beside a named mirror', () => {
    expect(namedMirrors('https://near.example/debian/').security).to.equal(
      'https://near.example/debian-security',
    );
  });

  for (const text of ['near.example/debian', 'http://near.example/ sid main\ndeb http://other.example/']) {
    it(`refuses ${JSON.stringify(text)}`, () => {
      expect(() => namedMirrors(text)).to.throw('is neither a URL nor a folder');
    });
  }
});
