// hither itself: the WebAssembly module, and the folder in memory that it reads. See ../bridge.h.
import {ConsoleStdout, File, OpenFile, PreopenDirectory, WASI, wasi} from '@bjorn3/browser_wasi_shim';

const ESCAPE = Symbol('see src/platform/wasm/escape.c');

class ReadableFolder extends PreopenDirectory {
  // A path that leads out of the folder is simply not there.
  path_filestat_get(flags, path) {
    const answer = super.path_filestat_get(flags, path);
    return answer.ret === wasi.ERRNO_NOTCAPABLE ? {...answer, ret: wasi.ERRNO_NOENT} : answer;
  }

  // wasi-libc's access() goes by the rights that a folder hands down, and the shim's has none.
  fd_fdstat_get() {
    const answer = super.fd_fdstat_get();
    answer.fdstat.fs_rights_inherited = BigInt(wasi.RIGHTS_FD_READ | wasi.RIGHTS_FD_READDIR);
    return answer;
  }
}

export class Engine {
  #folder = new ReadableFolder('/', new Map());
  #exports;
  #answer;

  static async create(wasm) {
    const engine = new Engine();
    const unheard = () => new ConsoleStdout(() => {});
    const streams = [new OpenFile(new File([])), unheard(), unheard(), engine.#folder];
    const system = new WASI([], [], streams, {debug: false});
    const {instance} = await WebAssembly.instantiate(
      wasm, {wasi_snapshot_preview1: system.wasiImport, env: engine.#host()});
    engine.#exports = instance.exports;
    system.initialize(instance);
    return engine;
  }

  // An address past 2 GiB arrives as a negative number.
  #bytes(address, length) {
    return new Uint8Array(this.#exports.memory.buffer, address >>> 0, length);
  }

  #text(address) {
    const rest = this.#bytes(address);
    return new TextDecoder().decode(rest.subarray(0, rest.indexOf(0)));
  }

  #host() {
    return {
      host_report: (text) => { this.#answer.report = this.#text(text); },
      host_json: (text) => { this.#answer.json = JSON.parse(this.#text(text)); },
      host_file: (bytes, length) => { this.#answer.file = this.#bytes(bytes, length).slice(); },
      host_picture: (address, width, height) => {
        const pixels = new Uint8ClampedArray(this.#bytes(address, 4 * width * height));
        return this.#answer.pictures.push({pixels, width, height}) - 1;
      },
      host_throw: () => { throw ESCAPE; },
      host_catch: (escape) => {
        try {
          this.#exports.escape_enter(escape);
        } catch (thrown) {
          if (thrown !== ESCAPE) {
            throw thrown;
          }
        }
      },
    };
  }

  putFile(name, bytes) {
    this.#folder.dir.contents.set(name, new File(bytes, {readonly: true}));
  }

  // Returns {ok, report, pictures}, and `json` or `file` if the function gives one.
  call(name, numbers = [], text = '') {
    const bytes = new TextEncoder().encode(text);
    const address = this.#exports.bridge_text(bytes.length);
    if (address === 0) {
      throw new RangeError('out of memory');
    }
    this.#bytes(address, bytes.length).set(bytes);
    this.#answer = {report: '', pictures: []};
    this.#answer.ok = Boolean(this.#exports[`bridge_${name}`](...numbers));
    return this.#answer;
  }
}
