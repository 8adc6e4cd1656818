import manifest from './package.json' with { type: 'json' };

const { CSC_LINK, GITHUB_SERVER_URL, GITHUB_REPOSITORY } = process.env;
const ICON = 'resources/icons/freshet.png';
const NOTICES = 'third-party-notices.txt';

/** What the solver's bundles leave outside themselves, of the packages that hold much else. */
const NEEDED_OF = {
  '@resvg/resvg-wasm': ['index_bg.wasm'],
  'dejavu-fonts-ttf': ['ttf/DejaVuSans.ttf', 'ttf/DejaVuSans-Bold.ttf'],
  'epsg-index': ['s/*'],
  geotiff: ['dist-module/**/*.js', 'dist-node/**/*.{js,json}'],
  h5wasm: ['dist/node/*.js'],
  'sql.js': ['dist/sql-wasm.js', 'dist/sql-wasm.wasm'],
  zod: [],
};

/** A folder for tests may be made with any Electron. An installer takes the official one alone. */
function refuseForeignRuntime({ packager: { config }, targets }) {
  const pinned = manifest.devDependencies.electron;
  const foreign = config.electronDist || (config.electronVersion ?? pinned) !== pinned;
  if (foreign && targets.some(({ name }) => name !== 'dir')) {
    throw new Error(`An installer needs the official Electron ${pinned}. Use --dir for another.`);
  }
}

/** @type {import('electron-builder').Configuration} */
export default {
  appId: 'org.freshet.Freshet',
  copyright: 'Copyright © 2026 The Freshet contributors',
  artifactName: '${productName}-${version}-${os}-${arch}.${ext}',
  directories: { output: 'release', buildResources: 'electron/packaging' },
  icon: ICON,
  publish: null,
  npmRebuild: false,
  electronLanguages: ['en', 'en-US'],
  beforePack: refuseForeignRuntime,
  // A deb must name a home page.
  extraMetadata: GITHUB_REPOSITORY ? { homepage: `${GITHUB_SERVER_URL}/${GITHUB_REPOSITORY}` } : {},

  files: [
    'dist/{electron,renderer}/**',
    'resources/{examples,icons}/**',
    ...Object.entries(NEEDED_OF).flatMap(([name, needed]) => [
      `!node_modules/${name}/**/*.*`,
      ...['package.json', ...needed].map((path) => `node_modules/${name}/${path}`),
    ]),
    '!**/*.map',
  ],
  // The solver's threads and its libraries' loaders need real files.
  asarUnpack: ['dist/electron/!(main|preload).cjs', 'node_modules/**', 'resources/examples/**'],
  extraResources: [
    { from: 'LICENSE', to: 'LICENSE.txt' },
    { from: `dist/renderer/${NOTICES}`, to: NOTICES },
  ],
  electronFuses: {
    runAsNode: false,
    enableNodeOptionsEnvironmentVariable: false,
    enableNodeCliInspectArguments: false,
    enableEmbeddedAsarIntegrityValidation: true,
    onlyLoadAppFromAsar: true,
    grantFileProtocolExtraPrivileges: false,
  },
  fileAssociations: [
    {
      ext: 'freshet',
      name: 'Freshet.Project',
      description: 'Freshet project',
      mimeType: 'application/x-freshet',
      role: 'Editor',
      rank: 'Owner',
    },
  ],

  win: { target: [{ target: 'nsis', arch: ['x64'] }] },
  // electron-builder supports a file association only where it installs for all users.
  nsis: { oneClick: false, perMachine: true, allowToChangeInstallationDirectory: true },
  mac: {
    target: [{ target: 'dmg', arch: ['arm64', 'x64'] }],
    category: 'public.app-category.productivity',
    entitlements: 'electron/packaging/entitlements.plist',
    entitlementsInherit: 'electron/packaging/entitlements.plist',
    // Apple silicon runs nothing unsigned, and a hardened runtime needs a team's signature.
    ...(CSC_LINK ? { hardenedRuntime: true } : { identity: '-', hardenedRuntime: false }),
  },
  linux: {
    target: ['AppImage', 'deb'],
    // The name `freshet` belongs to the command line.
    executableName: 'freshet-desktop',
    category: 'Science',
    maintainer: 'The Freshet contributors',
    vendor: 'The Freshet contributors',
  },
  // By default its desktop entry would turn the sandbox off.
  appImage: { executableArgs: [] },
};
