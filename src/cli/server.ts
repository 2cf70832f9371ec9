import { once } from 'node:events';
import { createReadStream } from 'node:fs';
import { createServer, type Server } from 'node:http';
import { pipeline } from 'node:stream';
import sirv from 'sirv';

/** Another name means that some site has pointed its own domain at this machine. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d+)?$/i;

/** Serves the built app, and at `/opened-file` the one file that it was given. */
export function createAppServer(folder: string, file: string | undefined): Server {
  const app = sirv(folder, {
    etag: true,
    setHeaders(response, path) {
      const isHashed = path.startsWith('/assets/');
      response.setHeader('Cache-Control', isHashed ? 'max-age=31536000, immutable' : 'no-cache');
    },
  });
  return createServer((request, response) => {
    response.setHeader('X-Content-Type-Options', 'nosniff');
    response.setHeader('X-Frame-Options', 'SAMEORIGIN');
    if (!LOOPBACK_HOST.test(request.headers.host ?? '')) {
      response.writeHead(403).end('Sash Studio answers only to 127.0.0.1 and localhost.');
    } else if (request.url === '/opened-file' && file !== undefined) {
      response.writeHead(200, {
        'Content-Type': 'application/octet-stream',
        'Cache-Control': 'no-store',
        'Cross-Origin-Resource-Policy': 'same-origin',
      });
      // On a read error the pipeline destroys the response, which the page reports.
      pipeline(createReadStream(file), response, () => {});
    } else {
      app(request, response);
    }
  });
}

/** Listens on loopback only. Returns false if the port is taken. */
export async function listen(server: Server, port: number): Promise<boolean> {
  try {
    await once(server.listen(port, '127.0.0.1'), 'listening');
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EADDRINUSE') return false;
    throw error;
  }
}
