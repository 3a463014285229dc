// The language server's process. A fault ends it, and the client then starts another.
import {loadCompiler} from './compiler';

const loading = loadCompiler();

process.on('message', (message: {method?: string}) => {
  void loading.then((ask) => {
    if (message.method === 'exit') process.exit();
    // An editor may hold half of a surrogate pair, which UTF-8 cannot. Its stand-in is as long.
    const text = JSON.stringify(message, (_, value: unknown) =>
      typeof value === 'string' ? Buffer.from(value).toString() : value);
    for (const reply of ask('lsp', {}, text).json.messages) process.send?.(JSON.parse(reply));
  });
});
