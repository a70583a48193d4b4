export default {
  build: { rolldownOptions: { input: ['index.html', 'examples.html'] } },
  preview: { proxy: { '/sales': process.env.SALES_URL } },
};
